package io.unecho.engine.cancel;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.DelayLine;
import io.unecho.dsp.resample.LowBand;
import io.unecho.dsp.resample.SincTable;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.cancel.subtract.DivergenceGuard;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import java.util.Arrays;

/**
 * Cancels the band above the long filter's with a short Kalman filter, at the delay that the low
 * band found: treble holds little of speech's power, and dies away fast in a room.
 */
public final class TrebleCanceller {
  private static final double TAIL_MS = 16;

  /** Frames from one that is learned from to the next, while adaptation is throttled. */
  private static final int THROTTLED_PERIOD = 16;

  /** Samples by which the delay may differ from the low band's. */
  private static final double MOST_OFF = 8;

  private final int factor;
  private final int block;
  private final DelayLine[] lines;
  private final PartitionedSignal[] far;
  private final KalmanFilter filter;
  private final DivergenceGuard guard;
  private final float[] echo;
  private final float[] piece;
  private final float[][] delayed;
  private final float[] sinc = new float[SincTable.TAPS];
  private final float[] path;
  private final float[] padded;
  private double delay;
  private double lastLowDelay;
  private int turn;

  public TrebleCanceller(EngineOptions options) {
    factor = options.decimation();
    block = options.blockSamples();
    int partitions = (int) Math.ceil(TAIL_MS * options.rateHz() / 1000 / block);
    lines = new DelayLine[options.farChannels()];
    Arrays.setAll(
        lines, channel -> new DelayLine(factor * (options.longestDelay() + block), factor * block));
    far = new PartitionedSignal[lines.length];
    Arrays.setAll(far, channel -> new PartitionedSignal(block, partitions));
    filter =
        new KalmanFilter(
            far, partitions, options.rateHz(), LowBand.FLAT * options.filterRateHz() / 2);
    echo = new float[factor * block];
    guard = new DivergenceGuard(options, echo.length);
    piece = new float[block];
    path = new float[partitions * block];
    padded = new float[path.length + 2 * SincTable.TAPS];
    delayed = new float[lines.length][echo.length];
  }

  /** Cancels {@code mic} in place, and returns the energy of the echo that it expects to leave. */
  public float process(float[][] farBand, float[] mic, Aligned low, Frame frame, boolean learn) {
    for (int channel = 0; channel < lines.length; channel++) {
      lines[channel].write(farBand[channel]);
    }
    if (frame.restarted) {
      filter.reset();
    }
    if (!frame.echoPresent) {
      Rows.clear(echo);
      return 0;
    }
    // So short a filter need learn from only one piece of each frame, and later of fewer.
    int period = frame.throttled ? THROTTLED_PERIOD : frame.converged ? 2 : 1;
    turn = (turn + 1) % THROTTLED_PERIOD;
    int judgedAt = factor / 2 * block;
    readDelayed(low);
    float residualEnergy = 0;
    for (int at = 0; at < mic.length; at += block) {
      for (int channel = 0; channel < far.length; channel++) {
        System.arraycopy(delayed[channel], at, piece, 0, block);
        far[channel].push(piece);
      }
      if (at == judgedAt) {
        System.arraycopy(mic, at, piece, 0, block);
        filter.filter(piece, false);
        residualEnergy = factor * filter.residualEnergy();
        if (learn && turn % period == 0) {
          filter.assess();
          filter.learn(false);
        }
      } else {
        filter.estimateOnly();
      }
      System.arraycopy(filter.estimate(), 0, echo, at, block);
    }
    guard.subtract(mic, echo, true, mic);
    return residualEnergy;
  }

  /** With no drift the delay holds still at a whole sample, and the filter has the rest. */
  private void readDelayed(Aligned low) {
    double exact = factor * low.startDelay;
    // The echo has jumped with the low band's delay, and its path stays.
    delay += factor * (low.startDelay - lastLowDelay);
    lastLowDelay = low.endDelay;
    delay = Math.abs(exact - delay) > MOST_OFF ? exact : Math.max(0, delay);
    double from = low.driftKnown ? exact : Math.rint(delay);
    if (from != delay) {
      advancePath(from - delay);
    }
    delay = low.driftKnown ? factor * low.endDelay : from;
    for (int channel = 0; channel < far.length; channel++) {
      lines[channel].read(from, delay, delayed[channel]);
    }
  }

  /** Makes up for a delay that is so many samples longer. */
  private void advancePath(double samples) {
    int whole = (int) Math.floor(samples);
    SincTable.taps(samples - whole, sinc);
    int first = SincTable.TAPS + whole - SincTable.REACH + 1;
    for (int channel = 0; channel < far.length; channel++) {
      filter.readPath(channel, path);
      System.arraycopy(path, 0, padded, SincTable.TAPS, path.length);
      Kernels.BEST.correlate(sinc, 0, sinc.length, padded, first, path, 0, path.length);
      filter.writePath(channel, path);
    }
  }

  /** The energy of the last estimate. */
  public float echoEnergy() {
    return Rows.energy(echo);
  }

  public void rewind() {
    for (int channel = 0; channel < far.length; channel++) {
      lines[channel].clear();
      far[channel].clear();
    }
  }

  public void forget() {
    filter.reset();
    guard.reset();
    delay = 0;
    lastLowDelay = 0;
    turn = 0;
  }
}
