package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Controls;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.net.Network;
import java.util.Arrays;

/**
 * Makes one gain and one level of comfort noise for each band, from the network's two outputs. All
 * rows are shares of the band's power:
 *
 * <pre>
 * voice   the near-end voice, by the network
 * kept    all that is not echo, by the network
 * steady  steady noise, by the noise tracker
 *
 * gain² = max(voice, transients + background × kept × steady)
 * fill² = background × noise power × the share that is removed
 * </pre>
 *
 * The background factor is 1, and less with denoising or in double talk.
 */
final class Gains {
  /** The logits fall by this for each neper of strength. */
  private static final float PER_STRENGTH = 1.2f;

  /** Denoising keeps this share of the background's power: digital silence sounds like a fault. */
  private static final float DENOISED = 0.01f;

  /** Comfort noise is nearly a decibel under the room's, as some of that still passes. */
  private static final float COMFORT_LEVEL = 0.83f;

  /** A band counts as steady noise up to this many times the noise's mean power. */
  private static final float NOISE_LIKE = 3f;

  /** Garbled echo under a voice is rated worse than the loss has it. */
  private static final float VOICE_SHIFT = -1.8f;

  /** Under a chime, a band is its echo if this share of it is coherent with the far end. */
  private static final float COHERENT_FROM = 0.6f;

  private static final float COHERENT_SPAN = 0.15f;

  /** All logits rise by this at a loud onset. */
  private static final float ONSET_LIFT = 4f;

  /** A sudden sound that is no talk may be a new echo, so it swells over a few ticks. */
  private static final float FIRST_SHARE = 0.003f;

  private static final float SWELL = 4f;

  /** No tick comes out with more than this many times the microphone's power. */
  private static final float MOST_OVER_MIC = 1.6f;

  /** On the amplitude. */
  final float[] gain = new float[VoiceBands.COUNT];

  /** The amplitude of the comfort noise. */
  final float[] fill = new float[VoiceBands.COUNT];

  /** The power that the network takes for echo. */
  final float[] echo = new float[VoiceBands.COUNT];

  /** The shares of the power that are voice, that are no echo, and that are steady noise. */
  private final float[] voice = new float[VoiceBands.COUNT];

  private final float[] kept = new float[VoiceBands.COUNT];
  private final float[] steady = new float[VoiceBands.COUNT];

  /** The share that is kept though it is neither voice nor steady noise. */
  private final float[] transients = new float[VoiceBands.COUNT];

  /** The share that the last tick let through of such transients, and what this one may. */
  private final float[] admitted = new float[VoiceBands.COUNT];

  /** The share that the network takes for echo, and the share that is removed in the end. */
  private final float[] echoShare = new float[VoiceBands.COUNT];

  private final float[] removed = new float[VoiceBands.COUNT];
  private final float[] incoherent = new float[VoiceBands.COUNT];
  private final float[] outputPower = new float[VoiceBands.COUNT];

  private final float[] widths = new float[VoiceBands.COUNT];
  private final OnsetDetector onsets = new OnsetDetector();
  private final TalkState talkState;
  private final float comfort;
  private double strength;
  private float shift;
  private boolean denoise;

  Gains(EngineOptions options) {
    for (int band = 0; band < widths.length; band++) {
      widths[band] = (float) (VoiceBands.lowerEdgeHz(band + 1) - VoiceBands.lowerEdgeHz(band));
    }
    talkState = new TalkState(options);
    comfort = options.comfortNoise() ? COMFORT_LEVEL : 0;
  }

  /** A change needs no fade of its own, as the frames overlap. */
  void apply(Controls controls) {
    denoise = controls.denoise;
    if (controls.strength != strength) {
      strength = controls.strength;
      shift = -PER_STRENGTH * (float) Math.log(strength);
    }
  }

  void update(
      Network network, SuppressorActivation activation, Features features, NoiseTracker noise) {
    float[] power = features.errorPower();
    talkState.update(network.talkLogit(), network.echoLogit(), overNoise(power, noise));
    // While a path is being learned, its estimate may still lack whole bands of the echo.
    float bandsKnown = activation.learned() ? 1 : talkState.talkingNow();
    onsets.update(features, activation.trustsOnsets(), bandsKnown);
    float boldness = (float) Math.min(1, strength);
    float both =
        shift
            + ONSET_LIFT * onsets.loud()
            - boldness * activation.share() * talkState.echoOnlyShift();
    toShares(network.voiceLogits(), both + activation.share() * VOICE_SHIFT, voice);
    toShares(network.keptLogits(), both, kept);
    Kernels.BEST.max(kept, onsets.word, kept);
    if (activation.narrow()) {
      removeChime(features);
    }
    if (activation.awaiting()) {
      Rows.clear(voice);
      Rows.clear(kept);
    }
    // echoShare = 1 − max(voice, kept)
    Kernels.BEST.max(voice, kept, echoShare);
    Rows.map(-1, echoShare, 1, echoShare);
    Rows.multiply(echoShare, power, echo);
    // A band in which the far end has played nothing holds no echo.
    Kernels.BEST.productAdd(activation.unplayed, echoShare, voice);
    if (denoise && !activation.farEndSilent()) {
      // What looks like echo where there is none is likely a voice.
      Kernels.BEST.addScaled(voice, 0, 1 - activation.share(), echoShare, 0, echoShare.length);
    }
    keepBackground(power, noise, Math.max(onsets.any(), talkState.talkingNow()));
    stayUnderMic(power, features.micPower());
  }

  private boolean overNoise(float[] power, NoiseTracker noise) {
    Kernels.BEST.divide(power, noise.power(), Levels.TINY, steady);
    return Rows.sum(steady) > NOISE_LIKE * steady.length;
  }

  /** Until the canceller has found a chime's echo, the network takes it for part of a voice. */
  private void removeChime(Features features) {
    features.coherenceWithFar(incoherent);
    Rows.toShare(-1 / COHERENT_SPAN, incoherent, 1 + COHERENT_FROM / COHERENT_SPAN, incoherent);
    Rows.multiply(voice, incoherent, voice);
    Rows.multiply(kept, incoherent, kept);
  }

  private void stayUnderMic(float[] power, float[] micPower) {
    // outputPower = gain² power + fill²
    Rows.multiply(gain, gain, outputPower);
    Rows.multiply(outputPower, power, outputPower);
    Kernels.BEST.productAdd(fill, fill, outputPower);
    float out = Kernels.BEST.dot(widths, 0, outputPower, 0, widths.length) + Levels.TINY;
    float allowed = MOST_OVER_MIC * Kernels.BEST.dot(widths, 0, micPower, 0, widths.length);
    if (out > allowed) {
      float scale = (float) Math.sqrt(allowed / out);
      Rows.scale(gain, scale);
      Rows.scale(fill, scale);
    }
  }

  /** share = sigmoid(logit + shift)². */
  private static void toShares(float[] logits, float shift, float[] shares) {
    Rows.map(1, logits, shift, shares);
    Kernels.BEST.sigmoid(shares);
    Rows.multiply(shares, shares, shares);
  }

  /**
   * Keeps what is neither voice nor echo, and makes up the steady noise that went with the echo.
   */
  private void keepBackground(float[] power, NoiseTracker noise, float talk) {
    float share = Math.min(background(), talkState.background());
    // steady = min(1, NOISE_LIKE noise / power)
    float[] noisePower = fill;
    Rows.map(noise.stillThere(), noise.power(), 0, noisePower);
    Kernels.BEST.divide(noisePower, power, Levels.TINY, steady);
    Rows.toShare(NOISE_LIKE, steady, 0, steady);
    admitTransients(talk);
    float[] keptNoise = kept;
    Rows.multiply(kept, steady, keptNoise);
    // removed = 1 − max(voice, transients + keptNoise)
    Rows.add(transients, keptNoise, removed);
    Kernels.BEST.max(voice, removed, removed);
    Rows.toShare(-1, removed, 1, removed);
    // fill² = comfort share removed noise
    Rows.multiply(noisePower, removed, fill);
    Rows.scale(fill, comfort * share);
    Kernels.BEST.sqrt(fill, fill);
    // Within a word, even denoising keeps what stands out: it is more likely breath than keys.
    float transientShare = Math.max(background(), talkState.talkingAlone());
    // gain² = max(voice, transientShare transients + share keptNoise)
    Kernels.BEST.combine(transientShare, transients, share, keptNoise, 0, gain);
    Kernels.BEST.max(voice, gain, gain);
    Kernels.BEST.sqrt(gain, gain);
  }

  /**
   * What stands out of the noise is heard if it is echo after all, so it needs more certainty:
   * transients = min((1 − steady) kept², SWELL × the last tick's + max(FIRST_SHARE, talk)).
   */
  private void admitTransients(float talk) {
    Rows.map(SWELL, admitted, Math.max(FIRST_SHARE, talk), admitted);
    Rows.map(-1, steady, 1, transients);
    Rows.multiply(transients, kept, transients);
    Rows.multiply(transients, kept, transients);
    Kernels.BEST.min(transients, admitted, transients);
    System.arraycopy(transients, 0, admitted, 0, admitted.length);
  }

  /** From 0 to 1: whether someone has talked in the last moments. */
  float talkedLately() {
    return talkState.talkedLately();
  }

  /** The share of the background's power that is kept. */
  float background() {
    return denoise ? DENOISED : 1;
  }

  boolean denoises() {
    return denoise;
  }

  float strength() {
    return (float) strength;
  }

  void mute() {
    Rows.clear(gain);
  }

  void rest() {
    Arrays.fill(gain, 1);
    Rows.clear(echo);
    Rows.clear(voice);
    Rows.clear(admitted);
    talkState.reset();
  }
}
