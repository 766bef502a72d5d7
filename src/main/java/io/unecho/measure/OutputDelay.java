package io.unecho.measure;

import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.OptionalInt;

/** Finds a canceller's own delay from what its output shares with its input: noise and voice. */
public final class OutputDelay {
  private static final int STRETCH_SAMPLES = 1 << 19;
  private static final int MOST_STRETCHES = 20;

  /** A weaker peak may be chance. */
  private static final double CLEAR_PROMINENCE = 12;

  private OutputDelay() {}

  /** In samples, within half a second either way. Both sources are mono and at one rate. */
  public static OptionalInt find(AudioSource mic, AudioSource out) throws IOException {
    int reach = mic.rateHz() / 2;
    for (int stretch = 0; stretch < MOST_STRETCHES; stretch++) {
      float[] heard = mic.readAll(STRETCH_SAMPLES);
      if (heard.length == 0) {
        break;
      }
      CrossCorrelation correlation =
          new CrossCorrelation(heard, out.readAll(STRETCH_SAMPLES), -reach, reach);
      if (correlation.prominence(reach) > CLEAR_PROMINENCE) {
        return OptionalInt.of(correlation.peakLag());
      }
    }
    return OptionalInt.empty();
  }
}
