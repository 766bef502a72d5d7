package io.unecho.engine.cancel.kalman;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.Misalignment;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is the path that made the microphone's signal. */
class KalmanFilterTest {
  private static final int PARTITIONS = 4;
  private static final int BLOCKS = 600;
  private static final float[] FAR = Signals.noise(1, BLOCKS * BLOCK, 0.1, 0);
  private static final float[] NOISE = Signals.noise(2, FAR.length, 1e-4, 0);
  private static final float[] PATH = path(3);

  private final PartitionedSignal far = new PartitionedSignal(BLOCK, PARTITIONS);
  private final KalmanFilter filter =
      new KalmanFilter(new PartitionedSignal[] {far}, PARTITIONS, RATE, 0);
  private int next;

  private static float[] path(long seed) {
    float[] taps = Signals.noise(seed, PARTITIONS * BLOCK, 0.05, 0);
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] *= (float) Math.exp(-tap / 60.0);
    }
    return taps;
  }

  private static float[] heard(float[] path) {
    return Signals.mix(Signals.convolve(FAR, path), NOISE);
  }

  /** Returns the largest misalignment that was detected. */
  private float learnUntil(int end, float[] mic) {
    float largest = 0;
    for (; next < end; next++) {
      far.push(block(FAR, next));
      filter.filter(block(mic, next), false);
      filter.assess();
      filter.learn(false);
      largest = Math.max(largest, filter.misalignment());
    }
    return largest;
  }

  private double misalignmentDb(float[] truth) {
    float[] learned = new float[truth.length];
    filter.readPath(0, learned);
    return 20
        * Math.log10(
            Signals.rms(Signals.mix(learned, Signals.scale(truth, -1))) / Signals.rms(truth));
  }

  @Test
  void itLearnsThePath() {
    learnUntil(200, heard(PATH));
    assertThat(misalignmentDb(PATH)).isLessThan(-52);
  }

  @Test
  void doubleTalkNeitherSpoilsThePathNorLooksLikeAChange() {
    learnUntil(200, heard(PATH));
    float detected =
        learnUntil(400, Signals.mix(heard(PATH), Signals.noise(4, FAR.length, 0.05, 0)));
    assertThat(detected).isZero();
    assertThat(misalignmentDb(PATH)).isLessThan(-37);
    assertThat(filter.meanEchoShare()).isLessThan(0.002f);
  }

  @Test
  void processNoiseLetsItLearnANewPathAsFastAsTheFirst() {
    learnUntil(400, heard(PATH));
    assertThat(learnUntil(460, heard(path(5)))).isGreaterThan(Misalignment.TOTAL);
    assertThat(misalignmentDb(path(5))).isLessThan(-41);
  }

  @Test
  void aSmallChangeOfGainIsDetectedAtNoMoreThanItsSize() {
    learnUntil(200, heard(PATH));
    assertThat(learnUntil(204, heard(Signals.scale(PATH, 1.15)))).isBetween(0.02f, 0.15f);
  }

  @Test
  void aChangeOfPhaseAloneIsDetectedByCoherence() {
    ChangeDetector detector = new ChangeDetector(BLOCK);
    // An odd filter's output is in quadrature with its input at every frequency.
    float[] estimate = Signals.convolve(FAR, new float[] {0, 1});
    float[] error = Signals.convolve(FAR, new float[] {0.5f, 0, -0.5f});
    for (int i = 0; i < 20; i++) {
      detector.update(block(error, i), block(estimate, i));
    }
    assertThat(detector.misalignment()).isGreaterThan(Misalignment.TOTAL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.05, 0.02})
  void aFractionOfASampleOfDelayIsMeasured(double delay) {
    learnUntil(200, heard(PATH));
    float[] sinc = new float[129];
    for (int tap = 0; tap < sinc.length; tap++) {
      double x = Math.PI * (tap - 64 - delay);
      sinc[tap] = (float) (Math.sin(x) / x * Math.cos(Math.PI * (tap - 64) / 130));
    }
    float[] late = Signals.convolve(heard(PATH), sinc);
    AlignerFeedback feedback = new AlignerFeedback();
    for (; next < 206; next++) {
      far.push(block(FAR, next));
      filter.filter(Arrays.copyOfRange(late, next * BLOCK + 64, (next + 1) * BLOCK + 64), false);
      filter.assess();
    }
    filter.measureDelayError(new FractionalDelayEstimator(BLOCK), feedback);
    assertThat((double) feedback.delayError).isCloseTo(delay, within(0.25 * Math.abs(delay)));
  }

  @Test
  void theResidualRatioIsALowQuantileThatDoubleTalkHardlyLifts() {
    ResidualRatioTracker tracker = new ResidualRatioTracker(1, 0.23f, 0.02f, 0.015f);
    for (int i = 0; i < 3000; i++) {
      // The far end pauses now and then, and a talker is there for half of the time.
      float farPower = i % 100 < 40 ? 1e-9f : 1;
      float talk = i % 200 >= 100 ? 1 : 0;
      tracker.update(new float[] {farPower}, new float[] {0.01f * farPower + talk + 1e-9f});
    }
    assertThat(tracker.ratios()[0]).isBetween(0.009f, 0.02f);
  }

  @Test
  void theBandsCoverEachBinOnce() {
    Bands bands = new Bands(BLOCK);
    float[] bins = block(FAR, 0);
    float[] sums = new float[bands.count()];
    bands.sum(bins, sums);
    assertThat(IntStream.range(0, sums.length).mapToDouble(i -> sums[i]).sum())
        .isCloseTo(IntStream.range(0, BLOCK).mapToDouble(i -> bins[i]).sum(), within(1e-5));
  }

  /** The variance that is added in one bin, over blocks whose error is a tenth of the far end. */
  private static float[] addedVariance(ProcessNoise noise, float meanResidualPower) {
    ChangeDetector detector = new ChangeDetector(BLOCK);
    ShortTimeSpectrum spectrum = new ShortTimeSpectrum(BLOCK);
    float[] far = Signals.splice(Signals.scale(FAR, 1e-3), FAR, 20 * BLOCK);
    float[] residual = new float[BLOCK];
    float[] added = new float[100];
    for (int i = 0; i < added.length; i++) {
      spectrum.analyse(block(far, i));
      detector.update(Signals.scale(block(far, i), 0.1), new float[BLOCK]);
      Arrays.fill(residual, meanResidualPower);
      float[] errorPower = detector.error().power();
      added[i] =
          noise
              .update(detector, new float[1][1][2 * BLOCK], spectrum.power(), errorPower, residual)[
              40];
    }
    return added;
  }

  @Test
  void anErrorThatFollowsTheFarEndUnexpectedlyAddsVariance() {
    ProcessNoise noise = new ProcessNoise(BLOCK, 0);
    noise.knowGain();
    assertThat(addedVariance(noise, 0)[99]).isCloseTo(0.8f * 0.01f, within(1e-4f));
    assertThat(addedVariance(noise, 1000)[99]).as("an error that was expected").isZero();
  }

  @Test
  void aNewPathsGainIsGrantedAsVarianceOnce() {
    ProcessNoise noise = new ProcessNoise(BLOCK, 0);
    noise.measureGain();
    float[] added = addedVariance(noise, 1000);
    assertThat(IntStream.range(0, added.length).mapToDouble(i -> added[i]).sum())
        .isCloseTo(1.5 * 0.01, within(1e-4));
  }

  @Test
  void itStartsAnewWhenItHasDiverged() {
    float[] mic = heard(PATH);
    learnUntil(100, mic);
    filter.writePath(0, Signals.scale(path(5), 1e15));
    learnUntil(300, mic);
    assertThat(misalignmentDb(PATH)).isLessThan(-30);
  }
}
