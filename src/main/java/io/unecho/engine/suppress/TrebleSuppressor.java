package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * One gain for the whole band above the long filter's. It is the lesser of the low band's upper
 * gain and a Wiener gain, 1 − overdrive × residual / energy, and never takes the band under its
 * noise floor. It lags by a block, as the suppressor's output does.
 */
final class TrebleSuppressor {
  /** Factor by which the noise floor may rise in a frame. */
  private static final float FLOOR_RISE = 1.01f;

  /** The residual is taken to be this many times what the treble's filter expects. */
  private static final float CAUTION = 2;

  /** The echo's level may grow by this factor at once, and falls by this one in a frame. */
  private static final float MOST_ECHO = 10;

  private static final float ECHO_LINGERS = 0.9f;

  private final Gains lowBand;
  private final boolean comfortNoise;
  private final float[] held;
  private final float[] ramp;
  private final float[] gains;
  private float heldEnergy;
  private float heldResidual;
  private float loudestEcho;
  private float floor = Float.MAX_VALUE;
  private float gain = 1;

  TrebleSuppressor(EngineOptions options, Gains lowBand) {
    int frameSamples = options.decimation() * options.blockSamples();
    this.lowBand = lowBand;
    comfortNoise = options.comfortNoise();
    held = new float[frameSamples];
    ramp = Rows.ramp(frameSamples);
    gains = new float[frameSamples];
  }

  /** Swaps {@code high} for the frame before it, with this share of the suppression. */
  void process(
      float[] high, float echoEnergy, float residualEnergy, float lowBandGain, float share) {
    float overdrive = CAUTION * lowBand.strength();
    float keptNoise = comfortNoise ? lowBand.background() : 0;
    float energy = Rows.energy(high) + Levels.TINY;
    floor = Math.min(energy, FLOOR_RISE * Math.min(floor, energy));
    float louder = Math.max(energy, heldEnergy);
    float own = Math.max(0, 1 - overdrive * Math.max(residualEnergy, heldResidual) / louder);
    // The room's hiss stays at its level, in place of comfort noise.
    float least = (float) Math.sqrt(keptNoise * floor / louder);
    loudestEcho = Math.max(echoEnergy + residualEnergy, ECHO_LINGERS * loudestEcho) + Levels.TINY;
    // Around talk, what is far louder than the echo is the talker's, whatever the low band holds.
    float beyondEcho =
        lowBand.denoises() ? 0 : lowBand.talkedLately() * (1 - MOST_ECHO * loudestEcho / louder);
    float guided = Math.max(lowBandGain, beyondEcho);
    float target = 1 + share * (Math.max(least, Math.min(own, guided)) - 1);
    Rows.map(target - gain, ramp, gain, gains);
    Rows.multiply(gains, held, gains);
    System.arraycopy(high, 0, held, 0, held.length);
    System.arraycopy(gains, 0, high, 0, high.length);
    gain = target;
    heldEnergy = energy;
    heldResidual = residualEnergy;
  }

  void reset() {
    Rows.clear(held);
    heldEnergy = 0;
    heldResidual = 0;
    loudestEcho = 0;
    floor = Float.MAX_VALUE;
    gain = 1;
  }
}
