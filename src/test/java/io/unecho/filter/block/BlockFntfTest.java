package io.unecho.filter.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.LinearPredictor;
import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.testing.Matrices;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockFntfTest {
  private static final int BLOCK = 64;
  private static final int BLOCKS = 40;

  @ParameterizedTest
  @CsvSource({"1, 0, 1", "3, 16, 1", "4, 5, 2", "11, 16, 1"})
  void equalsThePerSampleRecursion(int partitions, int order, int channels) {
    int taps = partitions * BLOCK + order;
    float[][] x = new float[channels][];
    PartitionedSignal[] inputs = new PartitionedSignal[channels];
    float[] desired = Signals.noise(9, BLOCKS * BLOCK, 0.05, 0);
    for (int c = 0; c < channels; c++) {
      x[c] = Signals.noise(c, desired.length, 1, 0.9);
      desired = Signals.mix(desired, Signals.convolve(x[c], Signals.noise(c + 5, 50, 0.1, 0)));
      inputs[c] = new PartitionedSignal(BLOCK, partitions + 1);
    }
    BlockFntf filter = new BlockFntf(inputs, order);
    double[][] weights = new double[channels][taps];
    float[] error = new float[BLOCK];
    Random random = new Random(3);
    for (int at = 0; at < desired.length; at += BLOCK) {
      for (int c = 0; c < channels; c++) {
        inputs[c].push(Arrays.copyOfRange(x[c], at, at + BLOCK));
      }
      float step = random.nextInt(5) == 0 ? 0 : random.nextFloat();
      float[] tapWeights = octaveWeights(random, partitions);
      filter.process(Arrays.copyOfRange(desired, at, at + BLOCK), step, tapWeights, error);
      for (int t = at; t < at + BLOCK; t++) {
        double expected = desired[t];
        double normaliser = 0;
        double[][] gains = new double[channels][];
        for (int c = 0; c < channels; c++) {
          double[] u = Matrices.regressor(x[c], t, taps);
          gains[c] = bandedInverseTimes(u, filter.errorFilter(c), tapWeights);
          expected -= Matrices.dot(weights[c], u);
          normaliser += Matrices.dot(gains[c], u);
        }
        assertThat((double) error[t - at]).isCloseTo(expected, within(2e-3));
        for (int c = 0; c < channels; c++) {
          for (int i = 0; i < taps; i++) {
            weights[c][i] += step * expected * gains[c][i] / normaliser;
          }
        }
      }
    }
    float[] learned = new float[taps];
    filter.readPath(0, learned);
    for (int i = 0; i < taps; i++) {
      assertThat((double) learned[i]).isCloseTo(weights[0][i], within(1e-4));
    }
  }

  @Test
  void thePredictorSolvesTheLoadedNormalEquations() {
    int order = 6;
    float[] x = Signals.speech(1, 8000, 1);
    SampleHistory history = new SampleHistory(x.length + order);
    history.append(x, x.length);
    LinearPredictor predictor = new LinearPredictor(order, 0.01);
    predictor.observe(history, x.length, 1);
    predictor.fit();

    double[] lags = new double[order + 1];
    for (int t = 0; t < x.length; t++) {
      for (int lag = 0; lag <= Math.min(order, t); lag++) {
        lags[lag] += x[t] * x[t - lag];
      }
    }
    double[][] covariance = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        covariance[i][j] = lags[Math.abs(i - j)] * (i == j ? 1.01 : 1);
      }
    }
    double[] expected = Matrices.solve(covariance, Arrays.copyOfRange(lags, 1, order + 1));
    for (int i = 0; i < order; i++) {
      assertThat((double) -predictor.errorFilter()[i + 1]).isCloseTo(expected[i], within(1e-4));
    }
  }

  /** Weights that change only where the partition's number doubles, as the filter's do. */
  private static float[] octaveWeights(Random random, int partitions) {
    float[] weights = new float[partitions];
    for (int p = 0; p < partitions; p++) {
      float fresh = p > 0 && random.nextInt(3) == 0 ? 0 : 0.1f + random.nextFloat();
      weights[p] = Integer.bitCount(p) <= 1 ? fresh : weights[p - 1];
    }
    return weights;
  }

  /** The paper's eq. 11: a sum of outer products of the shifted prediction error filter. */
  private static double[] bandedInverseTimes(double[] u, float[] errorFilter, float[] tapWeights) {
    double[] gain = new double[u.length];
    for (int shift = 0; shift + errorFilter.length <= u.length; shift++) {
      double predictionError = 0;
      for (int m = 0; m < errorFilter.length; m++) {
        predictionError += errorFilter[m] * u[shift + m];
      }
      for (int m = 0; m < errorFilter.length; m++) {
        gain[shift + m] += tapWeights[shift / BLOCK] * predictionError * errorFilter[m];
      }
    }
    return gain;
  }
}
