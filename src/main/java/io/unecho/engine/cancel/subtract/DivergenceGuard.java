package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Subtracts an echo estimate d only as far as that helps, so that a wrong one cannot add to the
 * microphone y. The output is y − g d. Usually g = 1. Where |y − d|² > TOLERATED_RISE |y|², g is
 * the least-squares gain dᵀy / dᵀd, held between 0 and 1.
 */
public final class DivergenceGuard {
  private static final double MEMORY_MS = 22.4;

  /**
   * A near-end talker can be in opposite phase to the echo by chance. The estimate is only held
   * back when subtracting it would raise the power by more than this factor.
   */
  private static final float TOLERATED_RISE = 1.3f;

  private final float rate;
  private final GainRamp negatedShare;
  private float micEnergy;
  private float echoEnergy;
  private float crossEnergy;

  /** A block has {@code samples} samples. */
  public DivergenceGuard(EngineOptions options, int samples) {
    rate = options.smoothing(MEMORY_MS);
    negatedShare = new GainRamp(options, samples);
  }

  /** {@code out} may be {@code mic}. While {@code allowed} is false it is the same to the bit. */
  public void subtract(float[] mic, float[] echo, boolean allowed, float[] out) {
    int count = mic.length;
    micEnergy += rate * (Rows.energy(mic) + Levels.TINY - micEnergy);
    echoEnergy += rate * (Rows.energy(echo) + Levels.TINY - echoEnergy);
    crossEnergy += rate * (Kernels.BEST.dot(mic, 0, echo, 0, count) + Levels.TINY - crossEnergy);
    float share = allowed ? 1 : 0;
    if (allowed && micEnergy - 2 * crossEnergy + echoEnergy > TOLERATED_RISE * micEnergy) {
      share = Levels.ramp(crossEnergy, 0, echoEnergy);
    }
    System.arraycopy(mic, 0, out, 0, count);
    negatedShare.add(echo, -share, out);
  }

  /** Whether nothing was subtracted at the last block's end. */
  public boolean closed() {
    return negatedShare.factor() == 0;
  }

  /** Drops the evidence against an estimate that is known to be right again. */
  public void reopen() {
    micEnergy = 0;
    echoEnergy = 0;
    crossEnergy = 0;
  }

  public void reset() {
    reopen();
    negatedShare.jumpTo(0);
  }
}
