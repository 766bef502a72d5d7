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

  private final int factor;
  private final int block;
  private final DelayLine[] lines;
  private final PartitionedSignal[] far;
  private final KalmanFilter filter;
  private final EchoGate gate;
  private final float[] echo;
  private final float[] piece;
  private boolean resting;

  public TrebleCanceller(EngineOptions options) {
    factor = options.decimation();
    block = options.blockSamples();
    int partitions = (int) Math.ceil(TAIL_MS * options.rateHz() / 1000 / block);
    lines = new DelayLine[options.farChannels()];
    Arrays.setAll(
        lines, channel -> new DelayLine(factor * (options.longestDelay() + block), block));
    far = new PartitionedSignal[lines.length];
    Arrays.setAll(far, channel -> new PartitionedSignal(block, partitions));
    filter = new KalmanFilter(far, partitions, options.rateHz());
    echo = new float[factor * block];
    gate = new EchoGate(options, echo.length);
    piece = new float[block];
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
      Arrays.fill(echo, 0);
      return 0;
    }
    // So short a filter need learn from only one piece of each frame, and later of every other.
    resting = frame.converged && !resting;
    int judgedAt = factor / 2 * block;
    double from = factor * low.startDelay;
    double glide = (factor * low.endDelay - from) / mic.length;
    // A delay that holds still need not be exact, as the filter learns the rest.
    from = glide == 0 ? Math.rint(from) : from;
    float residualEnergy = 0;
    for (int at = 0; at < mic.length; at += block) {
      int age = mic.length - block - at;
      for (int channel = 0; channel < far.length; channel++) {
        lines[channel].read(age + from + glide * at, age + from + glide * (at + block), piece);
        far[channel].push(piece);
      }
      if (at == judgedAt) {
        System.arraycopy(mic, at, piece, 0, block);
        filter.filter(piece);
        residualEnergy = factor * filter.residualEnergy();
        if (learn && !resting) {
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
    resting = false;
  }
}
