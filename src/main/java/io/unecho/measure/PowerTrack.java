package io.unecho.measure;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A stream's power in each of its hops. An offset is no sound, and is left out of every level. */
public final class PowerTrack {
  /** The noise is read off the quietest share of the hops that are not digital silence. */
  private static final double QUIETEST = 0.03;

  private static final double DIGITAL_SILENCE_DB = -110;
  private static final float HARMLESS_OFFSET = 1e-3f;

  private final double hopS;
  private final double hopSamples;
  private float[] means = new float[256];
  private float[] variances = new float[means.length];
  private float[] piece = new float[0];
  private float[] ones = piece;
  private int hops;
  private long samples;
  private long hopStart;
  private double sum;
  private double energy;
  private double floorDb = DIGITAL_SILENCE_DB;
  private int floorHops;

  PowerTrack(int samplesPerSecond, double hopS) {
    this.hopS = hopS;
    hopSamples = samplesPerSecond * hopS;
  }

  /** Takes {@code count} samples from {@code at} on. */
  public void add(float[] block, int at, int count) {
    if (ones.length < count) {
      piece = new float[count];
      ones = new float[count];
      Arrays.fill(ones, 1);
    }
    for (int end = at + count; at < end; ) {
      long hopEnd = Math.round((hops + 1) * hopSamples);
      int length = (int) Math.min(end - at, hopEnd - samples);
      if (offset() == 0) {
        sumUp(block, at, length);
      } else {
        System.arraycopy(block, at, piece, 0, length);
        Kernels.BEST.addScaled(piece, 0, -offset(), ones, 0, length);
        sumUp(piece, 0, length);
      }
      at += length;
      samples += length;
      if (samples == hopEnd) {
        endHop();
      }
    }
  }

  private void sumUp(float[] values, int at, int count) {
    sum += Kernels.BEST.dot(values, at, ones, 0, count);
    energy += Kernels.BEST.dot(values, at, values, at, count);
  }

  /** In floats, the square of an offset would drown a quiet sound, so the last one is taken off. */
  private float offset() {
    return hops == 0 || Math.abs(means[hops - 1]) < HARMLESS_OFFSET ? 0 : means[hops - 1];
  }

  private void endHop() {
    if (hops == means.length) {
      means = Arrays.copyOf(means, 2 * hops);
      variances = Arrays.copyOf(variances, 2 * hops);
    }
    double mean = sum / (samples - hopStart);
    double variance = energy / (samples - hopStart) - mean * mean;
    boolean finite = variance < Float.MAX_VALUE;
    means[hops] = finite ? offset() + (float) mean : 0;
    variances[hops++] = finite ? (float) Math.max(0, variance) : Float.MAX_VALUE;
    hopStart = samples;
    sum = 0;
    energy = 0;
  }

  /** The level of the last two hops, in dB of full scale. */
  public double latestDb() {
    return Decibels.ofPower(mean(hops - 2, 2));
  }

  /** The level of a stretch, to the nearest hops. */
  public double levelDb(double fromS, double seconds) {
    return Decibels.ofPower(
        mean((int) Math.round(fromS / hopS), (int) Math.max(1, Math.round(seconds / hopS))));
  }

  /** The level of the quietest moments, which is the noise if there are pauses. */
  public double floorDb() {
    if (floorHops != hops) {
      double[] sounding =
          IntStream.range(0, hops)
              .mapToDouble(hop -> variances[hop])
              .filter(variance -> Decibels.ofPower(variance) > DIGITAL_SILENCE_DB)
              .toArray();
      floorDb =
          sounding.length == 0
              ? DIGITAL_SILENCE_DB
              : Decibels.ofPower(Quantiles.at(QUIETEST, sounding));
      floorHops = hops;
    }
    return floorDb;
  }

  /** Whether it holds nothing but digital silence. */
  public boolean silent() {
    return IntStream.range(0, hops)
        .allMatch(hop -> Decibels.ofPower(variances[hop]) <= DIGITAL_SILENCE_DB);
  }

  int hops() {
    return hops;
  }

  /** The power of so many hops about their mean. Those outside the stream count as silent. */
  double mean(int from, int count) {
    int first = Math.max(0, from);
    int end = Math.min(hops, from + count);
    double total = 0;
    double offset = 0;
    for (int hop = first; hop < end; hop++) {
      offset += (double) means[hop] / (end - first);
    }
    for (int hop = first; hop < end; hop++) {
      total += variances[hop] + (means[hop] - offset) * (means[hop] - offset);
    }
    return total / count;
  }
}
