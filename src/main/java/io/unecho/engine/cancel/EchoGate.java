package io.unecho.engine.cancel;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Levels;

/** Subtracts an echo estimate only as far as that helps, so a wrong one cannot add to the noise. */
final class EchoGate {
  /** Share of the evidence that each block renews. */
  private static final float EVIDENCE_RATE = 0.3f;

  /**
   * A near talker can be in opposite phase to the echo by chance. The estimate is only held back
   * when subtracting it would raise the power by more than this factor.
   */
  private static final float TOLERATED_RISE = 1.3f;

  private float micEnergy;
  private float echoEnergy;
  private float crossEnergy;
  private float share;

  /** {@code out} may be {@code mic}. While {@code allowed} is false it is the same to the bit. */
  void subtract(float[] mic, float[] echo, boolean allowed, float[] out) {
    int count = mic.length;
    micEnergy += EVIDENCE_RATE * (Rows.energy(mic) + Levels.TINY - micEnergy);
    echoEnergy += EVIDENCE_RATE * (Rows.energy(echo) + Levels.TINY - echoEnergy);
    crossEnergy +=
        EVIDENCE_RATE * (Kernels.BEST.dot(mic, 0, echo, 0, count) + Levels.TINY - crossEnergy);
    float target = allowed ? 1 : 0;
    if (allowed && micEnergy - 2 * crossEnergy + echoEnergy > TOLERATED_RISE * micEnergy) {
      target = Levels.ramp(crossEnergy, 0, echoEnergy);
    }
    System.arraycopy(mic, 0, out, 0, count);
    if (target == share) {
      Kernels.BEST.addScaled(out, 0, -share, echo, 0, count);
      return;
    }
    float slope = (target - share) / count;
    for (int i = 0; i < count; i++) {
      out[i] -= (share + slope * (i + 1)) * echo[i];
    }
    share = target;
  }

  void reset() {
    micEnergy = 0;
    echoEnergy = 0;
    crossEnergy = 0;
    share = 0;
  }
}
