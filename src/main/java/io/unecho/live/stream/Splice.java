package io.unecho.live.stream;

import io.unecho.dsp.SampleHistory;

/**
 * Joins a sound that breaks off to the one that follows, with no click. The old one is carried on
 * by its mirror image, which keeps its value and slope, and is faded into the new one.
 */
final class Splice {
  private static final double FADE_S = 0.005;

  private final int channels;
  private final int fadeFrames;
  private final SampleHistory past;
  private final float[] mirror;
  private int faded;

  Splice(int channels, int rateHz) {
    this.channels = channels;
    fadeFrames = (int) (FADE_S * rateHz);
    mirror = new float[fadeFrames * channels];
    past = new SampleHistory(mirror.length + channels);
    faded = fadeFrames;
  }

  /** The next samples are of another sound. */
  void cut() {
    float[] old = past.samples();
    int last = past.end() - channels;
    for (int i = 0; i < mirror.length; i++) {
      int pivot = last + i % channels;
      mirror[i] = 2 * old[pivot] - old[pivot - (i / channels + 1) * channels];
    }
    faded = 0;
  }

  /** The next samples follow a silence. */
  void cutAfterSilence() {
    past.clear();
    cut();
  }

  /** Takes every block, and changes those just after a cut. */
  void smooth(float[] samples, int frames) {
    for (int at = 0; at < frames * channels && faded < fadeFrames; faded++) {
      float old = 0.5f + 0.5f * (float) Math.cos(Math.PI * faded / fadeFrames);
      for (int channel = 0; channel < channels; channel++, at++) {
        samples[at] += old * (mirror[faded * channels + channel] - samples[at]);
      }
    }
    int kept = Math.min(frames * channels, mirror.length + channels);
    System.arraycopy(samples, frames * channels - kept, past.samples(), past.extend(kept), kept);
  }
}
