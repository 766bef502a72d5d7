package io.unecho.audio.transform;

import java.util.stream.IntStream;

/** Judges by what a source's channels hold how to mix them into one without losing sound. */
public final class ChannelCensus {
  /** What is done with a channel. */
  public enum Use {
    ADDED,
    /** It is opposed to the loudest one, and would cancel it. */
    INVERTED,
    /** It holds nothing but hiss or a faint copy of the loudest one, and would only weaken that. */
    LEFT_OUT
  }

  private static final int BLOCKS_PER_SECOND = 4;

  /** A channel whose loudest block has under this share of another's power is dead. */
  private static final double DEAD = 1e-3;

  /** Under this share it is weak, and must hold something of its own to count. */
  private static final double WEAK = 0.2;

  /** The loudest block of steady noise has less than this many times its mean power. */
  private static final double STEADY = 2;

  /** Correlations from which a channel is a copy, and under which it is opposed. */
  private static final double COPY = 0.95;

  private static final double OPPOSED = -0.3;

  private final int width;
  private final int blockFrames;
  private final double[] sums;
  private final double[][] products;
  private final double[] blockSums;
  private final double[] blockSquares;
  private final double[] peaks;
  private long frames;
  private int filled;

  public ChannelCensus(int rateHz, int channels) {
    width = channels;
    blockFrames = rateHz / BLOCKS_PER_SECOND;
    sums = new double[width];
    products = new double[width][width];
    blockSums = new double[width];
    blockSquares = new double[width];
    peaks = new double[width];
  }

  public void add(float[] samples, int count) {
    for (int at = 0; at < count; ) {
      int piece = Math.min(count - at, blockFrames - filled);
      for (int channel = 0; channel < width; channel++) {
        addChannel(samples, at * width, (at + piece) * width, channel);
      }
      at += piece;
      frames += piece;
      filled += piece;
      if (filled == blockFrames) {
        for (int channel = 0; channel < width; channel++) {
          peaks[channel] = peak(channel);
          blockSums[channel] = 0;
          blockSquares[channel] = 0;
        }
        filled = 0;
      }
    }
  }

  private void addChannel(float[] samples, int from, int to, int channel) {
    double sum = 0;
    for (int i = from; i < to; i += width) {
      sum += samples[i + channel];
    }
    sums[channel] += sum;
    blockSums[channel] += sum;
    for (int other = 0; other <= channel; other++) {
      double product = 0;
      for (int i = from; i < to; i += width) {
        product += (double) samples[i + channel] * samples[i + other];
      }
      products[channel][other] += product;
      blockSquares[channel] += other == channel ? product : 0;
    }
  }

  /** The power of the loudest block, the unfinished one included. */
  private double peak(int channel) {
    double offset = blockSums[channel] * blockSums[channel] / Math.max(1, filled);
    return Math.max(peaks[channel], (blockSquares[channel] - offset) / blockFrames);
  }

  private double covariance(int one, int other) {
    double count = (double) Math.max(1, frames);
    return (products[Math.max(one, other)][Math.min(one, other)] - sums[one] * sums[other] / count)
        / count;
  }

  public int channels() {
    return width;
  }

  /** The channel with the most power so far. */
  public int loudest() {
    return IntStream.range(0, width)
        .reduce(0, (one, other) -> covariance(other, other) > covariance(one, one) ? other : one);
  }

  public Use use(int channel) {
    int lead = loudest();
    double power = covariance(channel, channel);
    double correlation =
        covariance(channel, lead) / Math.sqrt(power * covariance(lead, lead) + Double.MIN_NORMAL);
    double share = peak(channel) / peak(lead);
    boolean empty = peak(channel) < STEADY * power || Math.abs(correlation) > COPY;
    if (share < DEAD || (share < WEAK && empty)) {
      return Use.LEFT_OUT;
    }
    return correlation < OPPOSED ? Use.INVERTED : Use.ADDED;
  }

  /** The mix, by channel. The first one that is used keeps its sign, whichever is the loudest. */
  public float[] weights() {
    Use[] uses = IntStream.range(0, width).mapToObj(this::use).toArray(Use[]::new);
    int[] used = IntStream.range(0, width).filter(one -> uses[one] != Use.LEFT_OUT).toArray();
    float[] weights = new float[width];
    for (int channel : used) {
      weights[channel] = (uses[channel] == uses[used[0]] ? 1f : -1f) / used.length;
    }
    return weights;
  }
}
