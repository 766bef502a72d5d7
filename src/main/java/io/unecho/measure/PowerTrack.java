package io.unecho.measure;

import io.unecho.dsp.Kernels;
import java.util.Arrays;

/** A stream's mean power in each of its hops. */
public final class PowerTrack {
  private final double hopSamples;
  private float[] powers = new float[256];
  private int hops;
  private long samples;
  private long hopStart;
  private double energy;

  PowerTrack(double hopSamples) {
    this.hopSamples = hopSamples;
  }

  /** Takes {@code count} samples from {@code at} on. */
  public void add(float[] block, int at, int count) {
    for (int end = at + count; at < end; ) {
      long hopEnd = Math.round((hops + 1) * hopSamples);
      int piece = (int) Math.min(end - at, hopEnd - samples);
      energy += Kernels.BEST.dot(block, at, block, at, piece);
      at += piece;
      samples += piece;
      if (samples == hopEnd) {
        if (hops == powers.length) {
          powers = Arrays.copyOf(powers, 2 * hops);
        }
        powers[hops++] = (float) Math.min(Float.MAX_VALUE, energy / (samples - hopStart));
        hopStart = samples;
        energy = 0;
      }
    }
  }

  /** The level of the last two hops, in dB of full scale. */
  public double latestDb() {
    return Decibels.ofPower(mean(hops - 2, 2));
  }

  int hops() {
    return hops;
  }

  /** The mean power of so many hops. Those outside the stream count as silent. */
  double mean(int from, int count) {
    double sum = 0;
    for (int hop = Math.max(0, from); hop < Math.min(hops, from + count); hop++) {
      sum += powers[hop];
    }
    return sum / count;
  }
}
