package io.unecho.offline.survey;

import io.unecho.audio.AudioSource;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.RetimedSource;
import io.unecho.dsp.resample.SincResampler;
import java.io.Closeable;
import java.io.IOException;

/** A copy of a signal's band below 2 kHz, taken as it passes, to be looked at afterwards. */
public final class Thinned implements Closeable {
  private final SincResampler thinner;
  private final Spool samples = new Spool();
  private final float[] chunk = new float[WhitenedLowBand.FRAME];

  public Thinned(int rateHz) {
    thinner = WhitenedLowBand.thinner(rateHz);
  }

  public static Thinned of(AudioInput input) throws IOException {
    try (AudioSource mono = MixedSource.mono(input.open())) {
      Thinned copy = new Thinned(mono.rateHz());
      float[] piece = new float[mono.rateHz()];
      for (int count; (count = mono.read(piece, piece.length)) > 0; ) {
        copy.add(piece, 1, count);
      }
      return copy;
    }
  }

  /** Takes interleaved frames, of which the first channel counts. */
  public void add(float[] frames, int channels, int count) throws IOException {
    thinner.write(frames, 0, channels, count);
    for (int made; (made = thinner.read(chunk, 0, 1, chunk.length)) > 0; ) {
      samples.add(chunk, made);
    }
  }

  public double seconds() {
    return (double) samples.length() / WhitenedLowBand.RATE_HZ;
  }

  /** The samples from a time on, of the signal as played at {@code speed}. */
  void read(double fromS, double speed, float[] out) throws IOException {
    AudioSource source = from(fromS * speed);
    (speed == 1 ? source : new RetimedSource(source, WhitenedLowBand.RATE_HZ, speed))
        .readPadded(out, out.length);
  }

  /** The signal from a time on, which may lie before its start. */
  public AudioSource from(double seconds) {
    return new AudioSource() {
      private long at = Math.round(seconds * WhitenedLowBand.RATE_HZ);

      @Override
      public int rateHz() {
        return WhitenedLowBand.RATE_HZ;
      }

      @Override
      public int channels() {
        return 1;
      }

      @Override
      public int read(float[] out, int frames) throws IOException {
        int count = (int) Math.max(0, Math.min(frames, samples.length() - at));
        samples.read(at, out, count);
        at += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() throws IOException {
    samples.close();
  }
}
