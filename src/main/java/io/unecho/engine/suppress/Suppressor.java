package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Controls;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.net.Network;

/**
 * The last stage: a post-filter that removes the residual echo, and noise if asked. The output is
 * the linear output plus share × IFFT(gain × Z + comfort noise − E), by weighted overlap-add, where
 * E is the linear output's spectrum and Z that of {@link ErrorMix}. It adds one block of delay.
 * With no echo and no denoising the share is zero, and no sample changes.
 */
public final class Suppressor {
  /** Muting takes the first of so many parts of a block. */
  private static final int FADES_A_BLOCK = 8;

  /** The logit of talk falls by this while there may be an echo that no filter has learned. */
  private static final float UNCANCELLED_SHIFT = 3;

  private final int block;
  private final boolean detectTalk;
  private final Controls controls;
  private final VoiceBands bands;
  private final ErrorMix mix;
  private final Features features;
  private final Network network = new Network();
  private final InferenceSkipper skipper = new InferenceSkipper();
  private final SuppressorActivation activation;
  private final Gains gains;
  private final NoiseTracker noise;
  private final ComfortNoise comfort;
  private final TrebleSuppressor treble;

  /** The bands whose gain guides the treble's. */
  private final int firstGuide;

  private final int lastGuide;
  private final float[] gainBySlot;
  private final float[] fillBySlot;
  private final float[] frame;
  private final float[] fadeOut;

  /** The last linear block, with the first half of the correction that the next frame completes. */
  private final float[] pending;

  /** How much of the correction is made. */
  private float share;

  private boolean muted;
  private boolean mutes;
  private float voice;

  public Suppressor(EngineOptions options, Controls controls) {
    this.controls = controls;
    block = options.blockSamples();
    detectTalk = options.detectTalk();
    bands = new VoiceBands(2 * block, options.filterRateHz());
    mix = new ErrorMix(options);
    features = new Features(options);
    activation = new SuppressorActivation(options);
    gains = new Gains(options);
    noise = new NoiseTracker(options);
    comfort = new ComfortNoise(2 * block);
    treble = new TrebleSuppressor(options, gains);
    firstGuide = VoiceBands.under(options.filterRateHz() / 4);
    lastGuide = VoiceBands.under(options.filterRateHz() * 7 / 16) - 1;
    gainBySlot = new float[2 * block];
    fillBySlot = new float[2 * block];
    frame = new float[4 * block];
    pending = new float[block];
    fadeOut = Rows.ramp(block);
    Rows.toShare(-FADES_A_BLOCK, fadeOut, 1, fadeOut);
  }

  /** Takes the next block, and on a tick decides the gains. */
  public void analyse(Frame linear, boolean learn) {
    if (linear.throttled && !features.tickDue()) {
      mix.takeFiltered(linear);
    } else {
      mix.update(linear);
    }
    if (features.track(linear, mix)) {
      decide(linear, learn);
    }
    mutes = linear.echoAlone && !muted;
    muted = linear.echoAlone;
    if (muted) {
      gains.mute();
      Rows.clear(gainBySlot);
      share = 1;
    }
  }

  /** After {@link #analyse}: writes the block before the one that {@code linear} holds. */
  public void suppress(Frame linear, float[] out) {
    System.arraycopy(pending, 0, out, 0, block);
    System.arraycopy(linear.output, 0, pending, 0, block);
    if (share > 0) {
      correct(out);
    }
    if (mutes) {
      // The echo began in the block before the one that showed it, which has yet to go out.
      Rows.multiply(out, fadeOut, out);
    }
  }

  private void decide(Frame linear, boolean learn) {
    gains.apply(controls);
    activation.watch(linear, features.farPower(), learn);
    boolean rests = resting();
    if (detectTalk || (!rests && !skipper.skips(features.errorPower()))) {
      features.describe(linear, mix);
      network.process(features.rows(), features.overall());
      skipper.restart(network.talkLogit(), linear.throttled, features.recentErrorPower());
    } else if (!rests) {
      network.followNoise(features.rows()[0]);
    }
    if (rests) {
      gains.rest();
      noise.update(features.errorPower(), gains.echo, features.micPower());
      noise.raiseToLeast(features.leastErrorPower());
    } else {
      activation.apply(network.talkLogit(), network.echoLogit());
      gains.update(network, activation, features, noise);
      bands.spread(gains.gain, gainBySlot);
      bands.spread(gains.fill, fillBySlot);
      noise.update(features.errorPower(), gains.echo, features.micPower());
      noise.raiseToEstimate(features.leastErrorPower(), network.noiseLevel());
    }
    // A loud error is also what a moved loudspeaker leaves, so it must be known to be a voice.
    // The network soon takes a singer for echo, so its belief is kept while the error stays loud.
    voice = Math.max(linear.masking > 0 ? voice : 0, linear.surelyVoice ? 1 : gains.talkedLately());
    float masked = linear.masking * voice;
    share = gains.denoises() ? 1 : activation.share() * (1 - masked);
  }

  /** That someone talks at the near end. It is current only if talk is detected. */
  public float talkProbability() {
    float doubt = activation.learned() || activation.surelyNoEcho() ? 0 : UNCANCELLED_SHIFT;
    return muted ? 0 : (float) (1 / (1 + Math.exp(doubt - network.talkLogit())));
  }

  boolean resting() {
    return !gains.denoises() && activation.surelyNoEcho();
  }

  /** Adds to the linear output what turns it into the suppressed one. */
  private void correct(float[] out) {
    Kernels.BEST.weigh(mix.spectrum(), gainBySlot, frame);
    Kernels.BEST.addScaled(frame, 0, -1, mix.filtered().spectrum(), 0, frame.length);
    comfort.add(fillBySlot, frame);
    mix.filtered().resynthesise(frame);
    Kernels.BEST.addScaled(out, 0, share, frame, 2 * block, block);
    Kernels.BEST.addScaled(pending, 0, share, frame, 3 * block, block);
  }

  /**
   * After {@link #suppress}: swaps the band above the long filter's for its last frame, suppressed.
   */
  public void processTreble(float[] band, float echoEnergy, float residualEnergy) {
    float[] power = features.errorPower();
    float before = Levels.TINY;
    float after = Levels.TINY;
    for (int guide = firstGuide; guide <= lastGuide; guide++) {
      before += power[guide];
      after += power[guide] * gains.gain[guide] * gains.gain[guide];
    }
    treble.process(band, echoEnergy, residualEnergy, (float) Math.sqrt(after / before), share);
  }

  public void rewind() {
    mix.rewind();
    features.rewind();
    activation.reset();
    skipper.reset();
    muted = false;
    voice = 0;
    gains.rest();
    comfort.reset();
    treble.reset();
    Rows.clear(pending);
  }

  public void forget() {
    features.forget();
    network.reset();
    noise.reset();
  }
}
