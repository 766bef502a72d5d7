package io.unecho.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.spectrum.Lookahead;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();
  private static final Kernels VECTOR = new VectorKernels();

  @Test
  void theVectorKernelsAreTheOnesInUse() {
    assertThat(Kernels.BEST).isInstanceOf(VectorKernels.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 15, 16, 17, 63, 64, 65, 131})
  void runsOfAnyLengthAgree(int count) {
    agree(200, (k, v) -> v[0][0] = k.dot(v[1], 3, v[2], 7, count));
    agree(200, (k, v) -> k.addScaled(v[0], 5, 0.3f, v[1], 2, count));
    agree(200, (k, v) -> k.correlate(v[1], 1, 17, v[2], 4, v[0], 9, count));
    agree(200, (k, v) -> k.correlate(v[1], 1, 65, v[2], 4, v[0], 9, count));
    agree(200, (k, v) -> v[0][0] = (float) k.dot(doubles(v[1]), 3, doubles(v[2]), 7, count));
    agree(
        200,
        (k, v) -> {
          double[] sum = doubles(v[1]);
          k.addScaled(sum, 5, 0.3, doubles(v[2]), 2, count);
          double[] predictor = Arrays.copyOf(doubles(v[0]), count);
          k.exchange(doubles(v[2]), 0.2, predictor, -0.7, sum);
          double[] products = new double[3];
          k.dots(predictor, sum, doubles(v[1]), doubles(v[2]), products);
          IntStream.range(0, 3).forEach(i -> v[3][i] = (float) products[i]);
          IntStream.range(0, sum.length).forEach(i -> v[0][i] = (float) sum[i]);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 19, 64})
  void theFastLeastSquaresPassesAgree(int taps) {
    agree(
        200,
        (k, v) -> {
          FtfPass pass = new FtfPass(taps, 3);
          double[][] vectors = {
            pass.input, pass.gain, pass.first, pass.start, pass.forward, pass.backward, pass.weights
          };
          for (int i = 0; i < vectors.length; i++) {
            System.arraycopy(doubles(v[1]), 9 * i, vectors[i], 0, vectors[i].length);
          }
          pass.at = 2;
          pass.startToGain = 0.1;
          pass.gainToStart = 0.2;
          pass.forwardToGain = 0.3;
          pass.gainToForward = 0.4;
          pass.backwardToGain = 0.5;
          pass.gainToBackward = 0.6;
          pass.gainToWeights = 0.7;
          k.ftfPass(pass);
          for (double[] vector : vectors) {
            IntStream.range(0, taps).forEach(i -> v[0][i] += (float) vector[i]);
          }
          v[2][0] = (float) pass.firstProduct;
          v[2][1] = (float) pass.forwardProduct;
          v[2][2] = (float) pass.weightsProduct;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 16, 17, 131})
  void theUnrolledAllPassesEqualThePlainRecursion(int count) {
    double[] in = doubles(Signals.noise(1, count + 1, 1, 0));
    double[] expected = doubles(Signals.noise(2, count, 1, 0));
    for (int i = 1; i < count; i++) {
      expected[i] = 0.9 * in[i + 1] + in[i] - 0.9 * expected[i - 1];
    }
    for (Kernels kernels : new Kernels[] {SCALAR, VECTOR}) {
      double[] actual = new double[count];
      actual[0] = expected[0];
      kernels.allPass(new AllPass(0.9), in, actual, count);
      assertThat(actual).containsExactly(expected, within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void phasesAreDealtAndJoined(int phases) {
    float[] frame = new float[phases * 64];
    for (int i = 0; i < frame.length; i++) {
      frame[i] = i;
    }
    float[][] rows = new float[phases][64];
    Kernels.BEST.deal(frame, rows);
    for (int i = 0; i < frame.length; i++) {
      assertThat(rows[i % phases][i / phases]).isEqualTo(i);
    }
    float[] joined = new float[frame.length];
    Kernels.BEST.interleave(rows, joined);
    assertThat(joined).isEqualTo(frame);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 64, 128})
  void spectraAgree(int bins) {
    FftTwiddles twiddles = FftTwiddles.of(bins);
    agree(2 * bins, (k, v) -> k.forwardFft(twiddles, v[0]));
    agree(2 * bins, (k, v) -> k.inverseFft(twiddles, v[0]));
    agree(
        4 * bins,
        (k, v) ->
            k.slideProducts(
                v[0], 30, new int[] {0, 3, 9, 20, 30}, v[1], 2 + bins / 40, v[2], bins));
    agree(
        2 * bins,
        (k, v) -> {
          float[][] spectra = {v[0], v[1], v[2], v[1], v[0], v[2]};
          float[][] sums = new float[Lookahead.BLOCKS][2 * bins];
          k.convolveAhead(spectra, spectra, sums);
          Arrays.stream(sums).forEach(sum -> k.combine(0.5f, v[3], 1, sum, 0, v[3]));
        });
    agree(2 * bins, (k, v) -> k.convolve(rows(v[0], v[1]), rows(v[1], v[0]), v[2]));
    agree(2 * bins, (k, v) -> k.conjugateMultiplyAdd(v[0], v[1], v[2]));
    agree(2 * bins, (k, v) -> k.productAdd(v[0], v[1], v[2]));
    agree(2 * bins, (k, v) -> k.weigh(v[0], v[3], v[1]));
    agree(2 * bins, (k, v) -> k.crossPower(v[0], v[1], v[3], v[4]));
    agree(2 * bins, (k, v) -> k.power(v[0], v[3]));
    agree(
        2 * bins,
        (k, v) ->
            k.kalmanStep(
                rows(v[0], v[1]),
                v[1],
                v[3],
                0.1f,
                v[5],
                v[5],
                rows(v[2], v[0]),
                rows(v[4], v[4].clone())));
    agree(
        2 * bins,
        (k, v) ->
            k.kalmanPredict(
                0, rows(v[0], v[1]), rows(v[1], v[1]), rows(v[3], v[3]), v[3], v[2], v[4], v[5]));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64, 128, 256})
  void theTransformIsTheFourierSumAtOddFrequencies(int bins) {
    RealFft fft = new RealFft(bins);
    float[] samples = Signals.noise(1, 2 * bins, 1, 0);
    float[] spectrum = samples.clone();
    fft.forward(spectrum);
    for (int bin = 0; bin < bins; bin++) {
      int slot = fft.slotOf(bin);
      double radians = Math.copySign((bin + 0.5) * Math.PI / bins, fft.frequencyAt(slot));
      double re = 0;
      double im = 0;
      for (int t = 0; t < samples.length; t++) {
        re += samples[t] * Math.cos(radians * t);
        im -= samples[t] * Math.sin(radians * t);
      }
      assertThat(spectrum[slot]).isCloseTo((float) re, within(2e-5f));
      assertThat(spectrum[bins + slot]).isCloseTo((float) im, within(2e-5f));
    }
    fft.inverse(spectrum);
    assertThat(spectrum).containsExactly(samples, within(2e-6f));
  }

  /** Runs the call on three arrays of the length and three of half of it, and compares them all. */
  private static void agree(int length, BiConsumer<Kernels, float[][]> call) {
    float[][] expected = arrays(length);
    float[][] actual = arrays(length);
    call.accept(SCALAR, expected);
    call.accept(VECTOR, actual);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], within(2e-5f));
    }
  }

  private static float[][] rows(float[]... rows) {
    return rows;
  }

  private static float[][] arrays(int length) {
    return IntStream.range(0, 6)
        .mapToObj(i -> Signals.noise(i, i < 3 ? length : length / 2, 0.5, 0))
        .toArray(float[][]::new);
  }

  private static double[] doubles(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
