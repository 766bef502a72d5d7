package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.RealFft;
import io.unecho.dsp.Rows;
import io.unecho.dsp.ShortTimeSpectrum;
import java.util.Arrays;

/**
 * Removes the echo that the linear filter leaves, by a Wiener gain on each bin, and fills the gaps
 * with the room's noise. It is harsh while nobody talks at the near end, and mild while someone
 * does. It adds one block of delay, and with no echo it changes no sample.
 */
final class Suppressor {
  /** The residual is taken to be this many times its estimate under a voice, and without one. */
  private static final float MILD = 2f;

  private static final float HARSH = 600f;

  /** Share of the wanted signal's estimate that comes from the last block's output. */
  private static final float CONTINUITY = 0.87f;

  /**
   * A misalignment from which all is suppressed, and the share of that alarm that a block fades.
   */
  private static final float ALARMING = 0.23f;

  private static final float ALARM_FADES = 0.018f;

  /** A path that is always changing raises that threshold, by this times its mean misalignment. */
  private static final float ALARM_HABIT = 100f;

  private static final float HABIT_RATE = 0.005f;

  /** Share of the comparison between the two linear outputs that each block renews. */
  private static final float CHOICE_RATE = 0.55f;

  /** The microphone itself competes too, at this many times its power. */
  private static final float MIC_HANDICAP = 5f;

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
  private final ShortTimeSpectrum mic;
  private final ShortTimeSpectrum filtered;
  private final ShortTimeSpectrum shadowed;
  private final ResidualModel model;
  private final NoiseTracker noise;
  private final NearTalkDetector nearTalk = new NearTalkDetector();
  private final ComfortNoise comfort;
  private final float[] filteredMean;
  private final float[] shadowedMean;
  private final float[] micMean;
  private final float[] shadowShare;
  private final float[] micShare;
  private final float[] error;
  private final float[] errorPower;
  private final float[] echoPower;
  private final float[] keptPower;
  private final float[] afterglow;
  private final float[] gain;
  private final float[] fill;
  private final float[] frame;
  private final float[] errorBands;
  private final float[] residualBands;

  /** The last linear block, with the first half of the correction that the next frame completes. */
  private final float[] pending;

  private float alarm;
  private float voice;
  private float usualMisalignment;
  private float overdrive;
  private int restartsSeen;

  Suppressor(EngineOptions options) {
    bins = options.blockSamples();
    strength = (float) options.strength();
    comfortLevel = options.comfortNoise() ? COMFORT_LEVEL : 0;
    fft = new RealFft(bins);
    bands = new Bands(bins);
    mic = new ShortTimeSpectrum(bins);
    filtered = new ShortTimeSpectrum(bins);
    shadowed = new ShortTimeSpectrum(bins);
    model = new ResidualModel(bands, bins);
    noise = new NoiseTracker(bands, bins);
    comfort = new ComfortNoise(bins);
    filteredMean = new float[bins];
    shadowedMean = new float[bins];
    micMean = new float[bins];
    shadowShare = new float[bins];
    micShare = new float[bins];
    error = new float[2 * bins];
    errorPower = new float[bins];
    echoPower = new float[bins];
    keptPower = new float[bins];
    afterglow = new float[bins];
    gain = new float[bins];
    fill = new float[bins];
    frame = new float[2 * bins];
    pending = new float[bins];
    errorBands = new float[bands.count()];
    residualBands = new float[bands.count()];
  }

  /** Writes the block before the one that {@code linear} has just processed. */
  void process(LinearStage linear, float[] micBlock, boolean learn, float[] out) {
    mic.analyse(micBlock);
    filtered.analyse(linear.output());
    shadowed.analyse(linear.shadowOutput(micBlock));
    combineErrors();
    bands.sum(errorPower, errorBands);
    followEvents(linear, learn);
    float[] residual =
        model.update(linear.shadow(), echoPower, errorBands, voice, learn && linear.echoPresent());
    noise.update(errorPower, residual, mic.power());
    System.arraycopy(pending, 0, out, 0, bins);
    System.arraycopy(linear.output(), 0, pending, 0, bins);
    if (!linear.echoPresent() && alarm == 0) {
      overdrive = 0;
      Arrays.fill(gain, 1);
      return;
    }
    bands.sum(residual, residualBands);

    voice =
        nearTalk.update(errorBands, residualBands, model, noise.powerByBand(), strength)
            * (1 - alarm);
    overdrive = strength * MILD * (float) Math.pow(HARSH / MILD, 1 - voice);
    computeGains(residual, GUARD * Levels.ramp(voice, GUARD_LIFTED, 0));
    gain[fft.slotOf(0)] *= RUMBLE_GAIN + (1 - RUMBLE_GAIN) * voice;
    fill[fft.slotOf(0)] = 0;
    synthesise(out);
  }

  /** In each bin, leans towards the linear output that has lately been the smaller. */
  private void combineErrors() {
    Rows.average(filteredMean, CHOICE_RATE, filtered.power());
    Rows.average(shadowedMean, CHOICE_RATE, shadowed.power());
    Rows.average(micMean, CHOICE_RATE, mic.power());
    for (int k = 0; k < bins; k++) {
      float ratio = filteredMean[k] / shadowedMean[k];
      shadowShare[k] = ratio * ratio;
    }
    for (int k = 0; k < bins; k++) {
      float ratio = filteredMean[k] / (MIC_HANDICAP * micMean[k]);
      micShare[k] = ratio * ratio;
    }
    for (int k = 0; k < bins; k++) {
      gain[k] = 1 / (1 + shadowShare[k] + micShare[k]);
    }
    Kernels.BEST.weigh(shadowed.spectrum(), shadowShare, error);
    Kernels.BEST.weigh(mic.spectrum(), micShare, frame);
    Kernels.BEST.addScaled(error, 0, 1, frame, 0, error.length);
    Kernels.BEST.addScaled(error, 0, 1, filtered.spectrum(), 0, error.length);
    Kernels.BEST.weigh(error, gain, error);
    Kernels.BEST.power(error, errorPower);
    System.arraycopy(mic.spectrum(), 0, frame, 0, frame.length);
    Kernels.BEST.addScaled(frame, 0, -1, shadowed.spectrum(), 0, frame.length);
    Kernels.BEST.power(frame, echoPower);
  }

  private void followEvents(LinearStage linear, boolean learn) {
    if (restartsSeen != linear.restarts()) {
      restartsSeen = linear.restarts();
      model.restart();
    }
    boolean alarmed =
        linear.echoPresent()
            ? linear.shadow().misalignment() > ALARMING * (1 + ALARM_HABIT * usualMisalignment)
            : learn && linear.alignment().suspected();
    if (linear.farActive()) {
      usualMisalignment +=
          HABIT_RATE
              * (Math.min(1, linear.shadow().misalignment()) + Levels.TINY - usualMisalignment);
    }
    alarm = alarmed ? 1 : Math.max(0, alarm - ALARM_FADES);
  }

  /** A decision-directed Wiener gain. The noise counts as wanted. */
  private void computeGains(float[] residual, float guard) {
    float[] wholeEcho = model.echo();

    float[] noisePower = noise.power();
    float noiseLeft = noise.stillThere();
    float comfortNow = comfortLevel * noiseLeft;
    float open = 1 - alarm;
    float voiceNow = voice;
    float noiseLike = comfortLevel > 0 ? NOISE_LIKE * noiseLeft : 0;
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
      keptPower[k] = Math.max(keptPower[k], Math.min(errorPower[k], voiceNow * afterglow[k]));
    }
    float allowed = MOST_OVER_MIC * Rows.sum(mic.power()) + noiseLeft * Rows.sum(noisePower);
    Rows.scale(keptPower, Math.min(1, allowed / (Rows.sum(keptPower) + Levels.TINY)));
    // Where the echo lies under the noise, the real noise is better than any made up.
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
    Kernels.BEST.weigh(error, gain, frame);
    Kernels.BEST.addScaled(frame, 0, -1, filtered.spectrum(), 0, frame.length);
    comfort.add(fill, frame);
    filtered.resynthesise(frame);
    Kernels.BEST.addScaled(out, 0, 1, frame, 0, bins);
    Kernels.BEST.addScaled(pending, 0, 1, frame, bins, bins);
  }

  /** By how much the last block's residual was taken to exceed its estimate; 0 with no echo. */
  float overdrive() {
    return overdrive;
  }

  /** The last block's gain on the upper half of the band, as a guide to what lies above it. */
  float trebleGain() {
    float before = Levels.TINY;
    float after = Levels.TINY;
    for (int bin = bins / 2; bin < bins * 7 / 8; bin++) {
      int k = fft.slotOf(bin);
      before += errorPower[k];
      after += errorPower[k] * gain[k] * gain[k];
    }
    return (float) Math.sqrt(after / before);
  }

  void rewind() {
    mic.clear();
    filtered.clear();
    shadowed.clear();
    nearTalk.reset();
    comfort.reset();
    Arrays.fill(filteredMean, 0);
    Arrays.fill(shadowedMean, 0);
    Arrays.fill(micMean, 0);
    Arrays.fill(keptPower, 0);
    Arrays.fill(afterglow, 0);
    Arrays.fill(pending, 0);
    voice = 0;
    alarm = 0;
  }

  void forget() {
    model.reset();
    noise.reset();
    usualMisalignment = 0;
    restartsSeen = 0;
  }
}
