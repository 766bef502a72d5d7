package io.unecho.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Signals;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both forms of each kernel, against its formula. */
class RowKernelsTest {
  private static final int LENGTH = 48;

  private final float[] a = Signals.noise(1, LENGTH + 5, 1, 0);
  private final float[] b = Signals.noise(2, LENGTH + 5, 1, 0);

  static List<RowKernels> kernels() {
    return List.of(new ScalarKernels(), new VectorKernels());
  }

  private static void gives(int length, Consumer<float[]> kernel, IntToDoubleFunction formula) {
    float[] out = new float[length];
    kernel.accept(out);
    for (int i = 0; i < length; i++) {
      assertThat((double) out[i]).isCloseTo(formula.applyAsDouble(i), within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void entriesFollowTheirFormulas(RowKernels k) {
    gives(LENGTH + 3, out -> k.combine(2, a, -3, b, 0.5f, out), i -> 2 * a[i] - 3 * b[i] + 0.5);
    gives(LENGTH, out -> k.multiply(a, 5, b, out), i -> a[5 + i] * b[i]);
    gives(LENGTH, out -> k.divide(a, b, 10, out), i -> a[i] / (b[i] + 10));
    gives(LENGTH, out -> k.min(a, b, out), i -> a[i] < b[i] ? a[i] : b[i]);
    gives(LENGTH, out -> k.max(a, b, out), i -> a[i] < b[i] ? b[i] : a[i]);
    gives(
        LENGTH,
        out -> k.clamp(2, a, 1, -0.5f, 2, out),
        i -> Math.min(2, Math.max(-0.5, 2 * a[i] + 1)));
    gives(
        LENGTH,
        out -> {
          k.multiply(a, 0, a, out);
          k.sqrt(out, out);
        },
        i -> Math.abs(a[i]));
    double largest = IntStream.range(3, 35).mapToDouble(i -> a[i] * a[i]).max().orElseThrow();
    assertThat(k.largestSquare(a, 3, 32)).isEqualTo((float) largest);
  }

  @Test
  void aLongStretchIsClearedAndNoMore() {
    float[] row = Rows.ramp(5000);
    Rows.clear(row, 7, 4100);
    for (int i = 0; i < row.length; i++) {
      assertThat(row[i] == 0).isEqualTo(i >= 7 && i < 4100);
    }
  }
}
