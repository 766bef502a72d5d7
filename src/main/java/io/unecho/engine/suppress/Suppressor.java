package io.unecho.engine.suppress;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.RealFft;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Bands;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * Removes the echo that the linear filter leaves, by a Wiener gain on each bin, and fills the gaps
 * with the room's noise. It is harsh while nobody talks at the near end, and mild while someone
 * does. It adds one block of delay, and with no echo it changes no sample.
 */
public final class Suppressor {
  /** The residual is taken to be this many times its estimate under a voice, and without one. */
  private static final float MILD = 2f;

  private static final float HARSH = 600f;

  /** Share of the wanted signal's estimate that comes from the last block's output. */
  private static final float CONTINUITY = 0.87f;

  /**
   * No frame comes out with more than this many times the microphone's power. A bin may, as voice
   * and echo can cancel in it by chance.
   */
  private static final float MOST_OVER_MIC = 1.2f;

  /** Comfort noise is a decibel under the room's, as some of that still passes. */
  private static final float COMFORT_LEVEL = 0.75f;

  /**
   * Until a voice is this certain, so many times the whole echo is suppressed: a change looks
   * alike.
   */
  private static final float GUARD_LIFTED = 0.5f;

  private static final float GUARD = 2f;

  /**
   * A bin is left as it is if its power is within this factor of the noise, and its residual so far
   * under it.
   */
  private static final float NOISE_LIKE = 3f;

  private static final float MASKING = 4.6f;

  /**
   * Under a voice, suppression lets a bin fall only to this share from one block to the next. A
   * sound masks what follows it, and a chopped word sounds worse than that echo.
   */
  private static final float AFTERGLOW = 0.7f;

  /** The gain of the lowest bin, under 60 Hz, where there is handling noise and no voice. */
  private static final float RUMBLE_GAIN = 0.5f;

  private final int bins;
  private final float strength;
  private final float comfortLevel;
  private final RealFft fft;
  private final Bands bands;
  private final ErrorMix mix;
  private final Alarm alarm = new Alarm();
  private final ResidualModel model;
  private final NoiseTracker noise;
  private final NearTalkDetector nearTalk = new NearTalkDetector();
  private final ComfortNoise comfort;
  private final TrebleSuppressor treble;
  private final float[] keptPower;
  private final float[] afterglow;
  private final float[] gain;
  private final float[] fill;
  private final float[] frame;
  private final float[] errorBands;
  private final float[] residualBands;

  /** The last linear block, with the first half of the correction that the next frame completes. */
  private final float[] pending;

  private float voice;
  private float overdrive;

  public Suppressor(EngineOptions options) {
    bins = options.blockSamples();
    strength = (float) options.strength();
    comfortLevel = options.comfortNoise() ? COMFORT_LEVEL : 0;
    fft = new RealFft(bins);
    bands = new Bands(bins);
    mix = new ErrorMix(bins);
    model = new ResidualModel(bands, bins);
    noise = new NoiseTracker(bands, bins);
    comfort = new ComfortNoise(bins);
    treble = new TrebleSuppressor(options.decimation() * bins, options.comfortNoise());
    keptPower = new float[bins];
    afterglow = new float[bins];
    gain = new float[bins];
    fill = new float[bins];
    frame = new float[2 * bins];
    pending = new float[bins];
    errorBands = new float[bands.count()];
    residualBands = new float[bands.count()];
  }

  /** Writes the block before the one that {@code linear} holds. */
  public void process(Frame linear, boolean learn, float[] out) {
    mix.update(linear);
    bands.sum(mix.power(), errorBands);
    if (linear.restarted) {
      model.restart();
    }
    float open = 1 - alarm.update(linear, learn);
    float[] residual =
        model.update(linear, mix.echoPower(), errorBands, voice, learn && linear.echoPresent);
    noise.update(mix.power(), residual, mix.micPower());
    System.arraycopy(pending, 0, out, 0, bins);
    System.arraycopy(linear.output, 0, pending, 0, bins);
    if (!linear.echoPresent && open == 1) {
      overdrive = 0;
      Arrays.fill(gain, 1);
      return;
    }
    bands.sum(residual, residualBands);
    voice = nearTalk.update(errorBands, residualBands, model, noise.powerByBand(), strength) * open;
    overdrive = strength * MILD * (float) Math.pow(HARSH / MILD, 1 - voice);
    estimateWanted(residual, open);
    addNoise(residual);
    gain[fft.slotOf(0)] *= RUMBLE_GAIN + (1 - RUMBLE_GAIN) * voice;
    fill[fft.slotOf(0)] = 0;
    synthesise(out);
  }

  /** The power that each bin keeps, by a decision-directed Wiener gain. */
  private void estimateWanted(float[] residual, float open) {
    float[] errorPower = mix.power();
    float[] wholeEcho = model.echo();
    float guard = GUARD * Levels.ramp(voice, GUARD_LIFTED, 0);
    // One formula a loop: the JIT vectorises only short ones.
    for (int k = 0; k < bins; k++) {
      fill[k] = overdrive * residual[k] + guard * wholeEcho[k];
    }
    for (int k = 0; k < bins; k++) {
      gain[k] = CONTINUITY * keptPower[k] + (1 - CONTINUITY) * Math.max(0, errorPower[k] - fill[k]);
    }
    for (int k = 0; k < bins; k++) {
      gain[k] = open * gain[k] / (gain[k] + fill[k]);
    }
    for (int k = 0; k < bins; k++) {
      keptPower[k] = gain[k] * gain[k] * errorPower[k];
    }
    for (int k = 0; k < bins; k++) {
      afterglow[k] = Math.max(keptPower[k], AFTERGLOW * afterglow[k]) + Levels.TINY;
    }
    for (int k = 0; k < bins; k++) {
      keptPower[k] = Math.max(keptPower[k], Math.min(errorPower[k], voice * afterglow[k]));
    }
    float allowed =
        MOST_OVER_MIC * Rows.sum(mix.micPower()) + noise.stillThere() * Rows.sum(noise.power());
    Rows.scale(keptPower, Math.min(1, allowed / (Rows.sum(keptPower) + Levels.TINY)));
  }

  /**
   * Sets the gains, and the comfort noise that fills what they take. Where the echo lies under the
   * noise, the real noise is kept: it is better than any made up.
   */
  private void addNoise(float[] residual) {
    float[] errorPower = mix.power();
    float[] noisePower = noise.power();
    float comfortNow = comfortLevel * noise.stillThere();
    float noiseLike = comfortLevel > 0 ? NOISE_LIKE * noise.stillThere() : 0;
    for (int k = 0; k < bins; k++) {
      gain[k] = noisePower[k] / (noisePower[k] + MASKING * residual[k]);
    }
    for (int k = 0; k < bins; k++) {
      fill[k] = gain[k] * gain[k] * Math.min(errorPower[k], noiseLike * noisePower[k]);
    }
    for (int k = 0; k < bins; k++) {
      keptPower[k] = Math.max(keptPower[k], fill[k]) + Levels.TINY;
    }
    for (int k = 0; k < bins; k++) {
      gain[k] = keptPower[k] / (errorPower[k] + Levels.TINY);
    }
    for (int k = 0; k < bins; k++) {
      fill[k] = comfortNow * noisePower[k] * (1 - gain[k]);
    }
    for (int k = 0; k < bins; k++) {
      gain[k] = (float) Math.sqrt(gain[k]);
    }
  }

  /** Adds to the linear output what turns it into the suppressed one. */
  private void synthesise(float[] out) {
    Kernels.BEST.weigh(mix.spectrum(), gain, frame);
    Kernels.BEST.addScaled(frame, 0, -1, mix.filtered().spectrum(), 0, frame.length);
    comfort.add(fill, frame);
    mix.filtered().resynthesise(frame);
    Kernels.BEST.addScaled(out, 0, 1, frame, 0, bins);
    Kernels.BEST.addScaled(pending, 0, 1, frame, bins, bins);
  }

  /**
   * After {@link #process}: swaps the band above the long filter's for its last frame, suppressed.
   */
  public void processTreble(float[] band, float residualEnergy) {
    treble.process(band, residualEnergy, overdrive, trebleGain());
  }

  /** The last block's gain on the upper half of the band, as a guide to what lies above it. */
  private float trebleGain() {
    float[] errorPower = mix.power();
    float before = Levels.TINY;
    float after = Levels.TINY;
    for (int bin = bins / 2; bin < bins * 7 / 8; bin++) {
      int k = fft.slotOf(bin);
      before += errorPower[k];
      after += errorPower[k] * gain[k] * gain[k];
    }
    return (float) Math.sqrt(after / before);
  }

  public void rewind() {
    mix.rewind();
    alarm.rewind();
    nearTalk.reset();
    comfort.reset();
    treble.reset();
    Arrays.fill(keptPower, 0);
    Arrays.fill(afterglow, 0);
    Arrays.fill(pending, 0);
    voice = 0;
  }

  public void forget() {
    model.reset();
    noise.reset();
    alarm.forget();
  }
}
