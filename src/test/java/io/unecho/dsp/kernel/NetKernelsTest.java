package io.unecho.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both forms of each kernel, against its formula. */
class NetKernelsTest {
  static List<NetKernels> kernels() {
    return List.of(new ScalarKernels(), new VectorKernels());
  }

  private static float[][] rows(int count, int length) {
    float[][] rows = new float[count][];
    Arrays.setAll(rows, row -> Signals.noise(100L * count + row, length, 1, 0));
    return rows;
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void rowsAreMixedAndBounded(NetKernels kernels) {
    float[] weights = Signals.noise(1, 8 * 5, 1, 0);
    float[][] in = rows(5, 64);
    float[][] start = rows(8, 64);
    float[][] out = new float[8][64];
    kernels.mixRows(weights, in, start, -0.5f, out);
    for (int o = 0; o < 8; o++) {
      for (int k = 0; k < 64; k++) {
        float sum = start[o][k];
        for (int i = 0; i < 5; i++) {
          sum += weights[5 * o + i] * in[i][k];
        }
        assertThat(out[o][k]).isCloseTo(Math.max(-0.5f, sum), within(1e-5f));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aSparseInputIsProjected(NetKernels kernels) {
    float[][] matrix = rows(6, 256);
    int[][] tiles = new int[2][6 * 64];
    for (int place = 0; place < 6; place++) {
      for (int output = 0; output < 256; output++) {
        int bits = Float.floatToRawIntBits(matrix[place][output]) & 0xffff0000;
        matrix[place][output] = Float.intBitsToFloat(bits);
        tiles[output / 128][place * 64 + output % 64] |= output % 128 < 64 ? bits >>> 16 : bits;
      }
    }
    float[] out = new float[256];
    Arrays.fill(out, 1);
    kernels.project(new float[] {2, -3, 7}, new int[] {1, 5, 0}, 2, tiles, out);
    for (int output = 0; output < 256; output++) {
      assertThat(out[output])
          .isCloseTo(1 + 2 * matrix[1][output] - 3 * matrix[5][output], within(1e-5f));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theCurvesAreAsExactAsPromised(NetKernels kernels) {
    float[] values = Signals.noise(1, 4096, 8, 0);
    float[] tanh = values.clone();
    float[] sigmoid = values.clone();
    float[] powers = new float[values.length];
    float[] logs = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      powers[i] = (float) Math.exp(values[i]);
    }
    kernels.tanh(tanh, 1, 1, 0);
    kernels.sigmoid(sigmoid);
    kernels.log2(powers, 1e-6f, 1, logs);
    for (int i = 0; i < values.length; i++) {
      assertThat((double) tanh[i]).isCloseTo(Math.tanh(values[i]), within(1e-4));
      assertThat((double) sigmoid[i]).isCloseTo(1 / (1 + Math.exp(-values[i])), within(1e-4));
      assertThat(sigmoid[i]).isBetween(0f, 1f);
      assertThat((double) logs[i])
          .isCloseTo(Math.log(powers[i] + 1e-6) / Math.log(2), within(2e-3));
    }
  }
}
