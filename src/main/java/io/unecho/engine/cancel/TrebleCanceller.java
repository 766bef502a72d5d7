package io.unecho.engine.cancel;

import io.unecho.dsp.DelayLine;
import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.Rows;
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

  /** Frames from one that is learned from to the next, while the low band rests. */
  private static final int RESTING_PERIOD = 8;

  private final int factor;
  private final int block;
  private final DelayLine[] lines;
  private final PartitionedSignal[] far;
  private final KalmanFilter filter;
  private final EchoGate gate;
  private final float[] echo;
  private final float[] piece;
  private final float[][] delayed;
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
    filter = new KalmanFilter(far, partitions, options.rateHz());
    echo = new float[factor * block];
    gate = new EchoGate(options, echo.length);
    piece = new float[block];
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
    int period = frame.resting ? RESTING_PERIOD : frame.converged ? 2 : 1;
    turn = (turn + 1) % RESTING_PERIOD;
    int judgedAt = factor / 2 * block;
    boolean still = low.startDelay == low.endDelay;
    // A delay that holds still need not be exact, as the filter learns the rest.
    double from = still ? Math.rint(factor * low.startDelay) : factor * low.startDelay;
    for (int channel = 0; channel < far.length; channel++) {
      lines[channel].read(from, still ? from : factor * low.endDelay, delayed[channel]);
    }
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
    gate.subtract(mic, echo, true, mic);
    return residualEnergy;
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
    gate.reset();
    turn = 0;
  }
}
