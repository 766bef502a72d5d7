package io.unecho.engine.suppress;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.SkewedSpectrum;
import io.unecho.engine.frame.Controls;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.net.Network;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuppressorPartsTest {
  private static final int SECOND = Ticks.in(MONO, 1000);

  private static float[] bands(double value) {
    float[] row = new float[VoiceBands.COUNT];
    Arrays.fill(row, (float) value);
    return row;
  }

  @Test
  void aMinimumIsRememberedForOneToTwoSeconds() {
    MinimumStatistics minimum = new MinimumStatistics(MONO);
    for (int tick = 0; tick < 5 * SECOND; tick++) {
      minimum.update(bands(tick == 100 ? 1 : 5));
      if (tick >= 100 && tick <= 100 + SECOND) {
        assertThat(minimum.least()).containsOnly(1);
      } else if (tick > 100 + 2 * SECOND) {
        assertThat(minimum.least()).containsOnly(5);
      }
    }
  }

  private static void feed(NoiseTracker tracker, double power, int ticks) {
    for (int tick = 0; tick < ticks; tick++) {
      tracker.update(bands(power), bands(0), bands(power));
    }
  }

  @Test
  void theNoiseEstimateIgnoresWordsAndFollowsANewNoise() {
    NoiseTracker tracker = new NoiseTracker(MONO);
    feed(tracker, 1e-6, SECOND);
    for (int word = 0; word < 5; word++) {
      feed(tracker, 1e-3, SECOND / 4);
      assertThat(tracker.power()[10]).isBetween(1e-6f, 1.5e-6f);
      feed(tracker, 1e-6, SECOND / 2);
    }
    feed(tracker, 2e-6, SECOND / 3);
    assertThat(tracker.power()[10]).as("a small rise").isBetween(1.55e-6f, 2e-6f);
    tracker.raiseToLeast(bands(0.4e-4));
    feed(tracker, 1e-4, 4 * SECOND / 3);
    assertThat(tracker.power()[10]).as("a fan").isCloseTo(1e-4f, within(1e-5f));
    feed(tracker, 1e-6, SECOND / 4);
    assertThat(tracker.power()[10]).as("switched off").isLessThan(2.5e-6f);
  }

  @Test
  void coherenceFindsThePowerThatTheReferenceExplains() {
    Coherence coherence = new Coherence(BLOCK, 0.005f);
    float[] referencePower = new float[BLOCK];
    for (int i = 0; i < 2000; i++) {
      float[] reference = Signals.noise(2L * i, 2 * BLOCK, 1, 0);
      float[] other = Signals.noise(2L * i + 1_000_001, 2 * BLOCK, 1, 0);
      Kernels.BEST.power(reference, referencePower);
      coherence.update(
          Signals.mix(Signals.scale(reference, 0.5), other), reference, referencePower);
    }
    assertThat(Signals.rms(coherence.explained())).isCloseTo(2 * 0.25, within(0.05));
  }

  @Test
  void theUsualResidualIsTrackedThroughDoubleTalk() {
    ResidualLevelTracker tracker = new ResidualLevelTracker(MONO);
    float[] expected = bands(0);
    // A power of 1e-2 is the level 2, and the residual lies 30 dB under it.
    for (int tick = 0; tick < 10 * SECOND; tick++) {
      tracker.update(bands(1e-2), bands(tick % 10 < 4 ? 2 : 0.5), expected);
    }
    assertThat(expected[0]).isCloseTo(0.5f, within(0.05f));
  }

  @Test
  void theNetworkIsSkippedOnlyWhileNobodyTalksAndNothingGrows() {
    InferenceSkipper skipper = new InferenceSkipper();
    skipper.restart(-5, false, bands(1));
    assertThat(IntStream.range(0, 5).filter(tick -> skipper.skips(bands(1))).count()).isEqualTo(3);
    skipper.restart(-5, false, bands(1));
    assertThat(skipper.skips(bands(4))).isFalse();
    skipper.restart(0, true, bands(1));
    assertThat(skipper.skips(bands(1))).isFalse();
  }

  @Test
  void aNoiseThatIsTakenForTalkIsNotDucked() {
    TalkState state = new TalkState(MONO);
    state.update(6, 5, false);
    assertThat(state.background()).isOne();
  }

  @Test
  void theGainsCloseHarderOnlyWellAfterTheLastWord() {
    TalkState state = new TalkState(MONO);
    state.update(6, 5, true);
    assertThat(state.echoOnlyShift()).isZero();
    assertThat(state.background()).isCloseTo(0.08f, within(1e-6f));
    for (int tick = 0; tick <= 3 * SECOND / 2 + 1; tick++) {
      state.update(-5, 5, true);
      assertThat(state.echoOnlyShift())
          .isCloseTo(4.5f * Math.min(1, (tick + 1f) / Ticks.in(MONO, 600)), within(1e-4f));
    }
    assertThat(state.background()).isOne();
  }

  @Test
  void theMixTakesTheMicrophoneWhereTheFilterAddsEcho() {
    ErrorMix mix = new ErrorMix(MONO);
    Frame frame = new Frame(MONO);
    float[] quiet = Signals.noise(1, 20 * BLOCK, 0.001, 0);
    float[] loud = Signals.noise(2, 20 * BLOCK, 0.1, 0);
    for (int i = 0; i < 20; i++) {
      System.arraycopy(block(quiet, i), 0, frame.mic, 0, BLOCK);
      System.arraycopy(block(loud, i), 0, frame.error, 0, BLOCK);
      System.arraycopy(block(loud, i), 0, frame.kalmanError, 0, BLOCK);
      mix.update(frame);
    }
    assertThat(mix.spectrum()).containsExactly(mix.mic().spectrum(), within(1e-6f));
  }

  @Test
  void comfortNoiseHasThePowerOfTheSpectrumThatItReplaces() {
    SkewedSpectrum spectrum = new SkewedSpectrum(BLOCK);
    float[] room = Signals.noise(1, 400 * BLOCK, 0.01, 0);
    double power = 0;
    for (int i = 0; i < 400; i++) {
      spectrum.analyse(block(room, i));
      power += 2 * Math.pow(Signals.rms(spectrum.spectrum()), 2) / 400;
    }
    float[] sizes = new float[2 * BLOCK];
    Arrays.fill(sizes, (float) Math.sqrt(power));
    ComfortNoise comfort = new ComfortNoise(2 * BLOCK);
    float[] out = new float[room.length];
    for (int i = 0; i < 399; i++) {
      float[] frame = new float[4 * BLOCK];
      comfort.add(sizes, frame);
      spectrum.resynthesise(frame);
      for (int n = 0; n < 2 * BLOCK; n++) {
        out[i * BLOCK + n] += frame[2 * BLOCK + n];
      }
    }
    assertThat(Signals.ratioDb(out, room, RATE, 0.1, 3)).isCloseTo(0, within(0.5));
  }

  @Test
  void theGainsApplyOnlyWithAnEchoAndFadeOutAfterIt() {
    SuppressorActivation activation = new SuppressorActivation(MONO);
    Frame frame = new Frame(MONO);
    frame.farActive = true;
    activation.watch(frame, bands(1), true);
    assertThat(activation.share()).isZero();
    frame.echoPresent = true;
    activation.watch(frame, bands(1), true);
    assertThat(activation.share()).isOne();
    frame.echoPresent = false;
    for (int tick = 1; tick <= Ticks.in(MONO, 3000); tick++) {
      assertThat(activation.surelyNoEcho()).isFalse();
      activation.watch(frame, bands(1), true);
      assertThat(activation.share())
          .isCloseTo(Math.max(0, 1 - (float) tick / Ticks.in(MONO, 200)), within(1e-5f));
    }
    assertThat(activation.surelyNoEcho()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "0.25, 1, 0.5", "0, 0.2, 0.2"})
  void theTrebleGetsTheLesserOfItsOwnGainAndTheLowBands(
      float residualShare, float lowBandGain, float expected) {
    Gains gains = new Gains(MONO);
    gains.apply(new Controls(MONO));
    TrebleSuppressor treble = new TrebleSuppressor(MONO, gains);
    treble.process(new float[BLOCK], 0, 0, 1, 1);
    float[] sound = Signals.noise(1, BLOCK, 0.1, 0);
    float energy = Rows.energy(sound);
    float[] out = sound;
    for (int i = 0; i < 3; i++) {
      out = sound.clone();
      treble.process(out, energy, residualShare * energy, lowBandGain, 1);
    }
    assertThat(out).containsExactly(Signals.scale(sound, expected), within(1e-5f));
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 16000})
  void aToneFallsIntoTheBandOfItsFrequencyAtAnyRate(int rateHz) {
    SkewedSpectrum spectrum = new SkewedSpectrum(BLOCK);
    for (int i = 0; i < 4; i++) {
      spectrum.analyse(block(Signals.tone(rateHz, 1020, 1, 0.5), i));
    }
    float[] power = new float[2 * BLOCK];
    Kernels.BEST.power(spectrum.spectrum(), power);
    float[] byBand = bands(0);
    new VoiceBands(2 * BLOCK, rateHz).average(power, byBand);
    assertThat(IntStream.range(0, byBand.length).allMatch(band -> byBand[band] <= byBand[16]))
        .isTrue();
  }

  @Test
  void underAnEchoTheNetworksEstimateRaisesTheNoise() {
    NoiseTracker tracker = new NoiseTracker(MONO);
    feed(tracker, 1e-6, SECOND);
    // Level 0 is a power of 1e-6, and each unit is 20 dB.
    tracker.raiseToEstimate(bands(1), bands(-0.2));
    assertThat(tracker.power()[10]).as("echo alone").isCloseTo(1e-6f, within(1e-8f));
    tracker.raiseToEstimate(bands(1e-5), bands(1));
    assertThat(tracker.power()[10]).as("a held note").isCloseTo(2.2e-5f, within(1e-7f));
    tracker.raiseToEstimate(bands(1), bands(1));
    assertThat(tracker.power()[10]).as("a fan").isCloseTo(1e-4f, within(1e-6f));
  }

  /** One band's gain over some ticks, for a loud error, and with the network's gains replaced. */
  private static float[] gainsFor(float voiceLogit, double micOverError) {
    Features features = new Features(MONO);
    Network network = new Network();
    ErrorMix mix = new ErrorMix(MONO);
    Frame silence = new Frame(MONO);
    for (int i = 0; i < 100; i++) {
      mix.update(silence);
      if (features.track(silence, mix)) {
        features.describe(silence, mix);
        network.process(features.rows(), features.overall());
      }
    }
    Arrays.fill(network.voiceLogits(), voiceLogit);
    Arrays.fill(network.keptLogits(), 30);
    Arrays.fill(features.errorPower(), 1e-3f);
    Arrays.fill(features.micPower(), (float) (1e-3 * micOverError));
    Gains gains = new Gains(MONO);
    gains.apply(new Controls(MONO));
    float[] history = new float[6];
    for (int tick = 0; tick < history.length; tick++) {
      gains.update(network, new SuppressorActivation(MONO), features, new NoiseTracker(MONO));
      history[tick] = gains.gain[10];
    }
    return history;
  }

  @Test
  void aVoicePassesAtOnceAndAnotherSuddenSoundSwells() {
    assertThat(gainsFor(30, 1)).containsOnly(new float[] {1}, within(1e-6f));
    float[] swelling = gainsFor(-30, 1);
    assertThat(swelling).isSorted().endsWith(new float[] {1}, within(1e-6f));
    assertThat(swelling[0]).isCloseTo((float) Math.sqrt(0.003), within(1e-3f));
  }

  @Test
  void theOutputIsNeverMuchLouderThanTheMicrophone() {
    assertThat(gainsFor(30, 0.1)[0]).isCloseTo((float) Math.sqrt(1.6 * 0.1), within(1e-3f));
  }

  /** What the detector makes of a sudden error, after two seconds of a well cancelled low tone. */
  private static OnsetDetector afterSudden(float[] error) {
    Features features = new Features(MONO);
    ErrorMix mix = new ErrorMix(MONO);
    Frame frame = new Frame(MONO);
    frame.converged = true;
    float[] echo = Signals.tone(RATE, 300, 3, 0.1);
    float[] room = Signals.noise(1, echo.length, 1e-4, 0);
    for (int i = 0; i < 255; i++) {
      float[] left = i < 250 ? block(room, i) : Signals.mix(block(room, i), block(error, i));
      System.arraycopy(Signals.mix(left, block(echo, i)), 0, frame.mic, 0, BLOCK);
      System.arraycopy(left, 0, frame.error, 0, BLOCK);
      System.arraycopy(left, 0, frame.kalmanError, 0, BLOCK);
      mix.update(frame);
      features.track(frame, mix);
    }
    OnsetDetector detector = new OnsetDetector();
    detector.update(features, true, 1);
    return detector;
  }

  @Test
  void aSuddenErrorIsAWordOnlyOutsideTheEchosBands() {
    assertThat(afterSudden(Signals.tone(RATE, 1020, 3, 0.03)).word[16]).isOne();
    assertThat(afterSudden(Signals.tone(RATE, 7500, 3, 0.03)).word)
        .as("a band that the far end may lack")
        .containsOnly(new float[] {0}, within(1e-6f));
    OnsetDetector louderEcho = afterSudden(Signals.tone(RATE, 300, 3, 0.1));
    assertThat(louderEcho.word).containsOnly(new float[] {0}, within(1e-6f));
    assertThat(louderEcho.loud()).isOne();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 3e-4, 1e-2})
  void aLevelTurnsBackIntoItsPower(double power) {
    float[] level = bands(0);
    float[] back = bands(0);
    Features.level(bands(power), level);
    Features.power(level, back);
    assertThat(10 * Math.log10(back[0] / power)).isCloseTo(0, within(0.05));
  }
}
