package io.unecho.offline.survey;

import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.MixedSource;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincResampler;
import io.unecho.measure.Decibels;
import java.io.Closeable;
import java.io.IOException;

/**
 * As much of a signal as it takes to line it up: its phase below 2 kHz, and its level. Positions
 * count its own samples.
 */
public final class WhitenedLowBand implements Closeable {
  static final int RATE_HZ = 4000;

  /** The stretch that is judged as one, about a syllable. */
  static final int FRAME = 1024;

  private static final int HOP = Whitener.HOP;
  private static final int CHUNK = 8192;

  private final SincResampler thinner;
  private final Whitener whitener = new Whitener();
  private final Envelope envelope;
  private final Spool white = new Spool();
  private final Spool powers = new Spool();
  private final float[] hop = new float[HOP];
  private final float[] levels = new float[FRAME / HOP];
  private int filled;

  /** For a mono signal of which each second here takes {@code speed} seconds. */
  private WhitenedLowBand(int rateHz, double speed) {
    thinner = thinner(speed * rateHz);
    envelope = new Envelope(rateHz);
  }

  /** A short filter will do, since the top of the band is not used. */
  static SincResampler thinner(double rateHz) {
    return new SincResampler(rateHz / RATE_HZ, 8, 0.95, 4);
  }

  /** Reads a source up to its end, or for {@code mostS}. */
  public static WhitenedLowBand of(AudioSource source, double speed, double mostS)
      throws IOException {
    WhitenedLowBand lowBand = new WhitenedLowBand(source.rateHz(), speed);
    try {
      AudioSource mono = MixedSource.mono(source);
      float[] chunk = new float[CHUNK];
      for (int count; lowBand.seconds() < mostS && (count = mono.read(chunk, CHUNK)) > 0; ) {
        lowBand.add(chunk, count);
      }
    } catch (IOException e) {
      lowBand.close();
      throw e;
    }
    return lowBand;
  }

  private void add(float[] samples, int count) throws IOException {
    envelope.add(samples, count);
    thinner.write(samples, 0, 1, count);
    while ((filled += thinner.read(hop, filled, 1, HOP - filled)) == HOP) {
      levels[0] = whitener.process(hop);
      if (powers.length() > 0) {
        white.add(hop, HOP);
      }
      powers.add(levels, 1);
      filled = 0;
    }
  }

  /** A new one: this one as it sounds through a path, at the same levels. */
  WhitenedLowBand through(Response path) throws IOException {
    WhitenedLowBand sounded = new WhitenedLowBand(RATE_HZ, 1);
    float[] in = new float[FRAME + 2 * Response.REACH];
    for (long at = 0; at < length(); at += FRAME) {
      white.read(at - Response.REACH, in, in.length);
      float[] out = path.filter(in, FRAME);
      Rows.scale(out, (float) (1 / Math.sqrt(path.power())));
      sounded.white.add(out, FRAME);
      powers.read(at / HOP, levels, levels.length);
      sounded.powers.add(levels, levels.length);
    }
    return sounded;
  }

  public double seconds() {
    return (double) length() / RATE_HZ;
  }

  long length() {
    return white.length();
  }

  int frames() {
    return (int) ((length() + FRAME - 1) / FRAME);
  }

  Envelope envelope() {
    return envelope;
  }

  void read(long from, float[] out, int count) throws IOException {
    white.read(from, out, count);
  }

  /** The level of a frame's length from a position on. */
  double frameDb(long from) throws IOException {
    powers.read(Math.round((double) from / HOP + 0.5), levels, levels.length);
    double sum = 0;
    for (float power : levels) {
      sum += power;
    }
    return Decibels.ofPower(sum / levels.length);
  }

  /** The level right at a position. */
  double levelDb(long at) throws IOException {
    powers.read(Math.round((double) at / HOP), levels, 1);
    return Decibels.ofPower(levels[0]);
  }

  @Override
  public void close() throws IOException {
    try (powers) {
      white.close();
    }
  }
}
