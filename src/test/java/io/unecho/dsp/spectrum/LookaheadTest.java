package io.unecho.dsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LookaheadTest {
  private static final int BLOCK = 64;

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 5, 11})
  void withTheHeadItGivesTheConvolution(int partitions) {
    float[] path = Signals.noise(1, partitions * BLOCK, 0.1, 0);
    float[] input = Signals.noise(2, 30 * BLOCK, 0.1, 0);
    float[] expected = Signals.convolve(input, path);
    RealFft fft = new RealFft(BLOCK);
    float[][] weights = new float[partitions][2 * BLOCK];
    for (int p = 0; p < partitions; p++) {
      fft.forwardEarly(path, p * BLOCK, weights[p]);
    }
    PartitionedSignal signal = new PartitionedSignal(BLOCK, partitions);
    Lookahead lookahead = new Lookahead(BLOCK);
    for (int at = 0; at < input.length; at += BLOCK) {
      signal.push(Arrays.copyOfRange(input, at, at + BLOCK));
      if (at == 10 * BLOCK) {
        lookahead.forget();
      }
      float[] sum = new float[2 * BLOCK];
      lookahead.add(signal.spectra(), weights, sum);
      Kernels.BEST.convolve(signal.spectra(), Lookahead.head(weights), sum);
      fft.inverse(sum);
      assertThat(Arrays.copyOfRange(sum, BLOCK, 2 * BLOCK))
          .containsExactly(Arrays.copyOfRange(expected, at, at + BLOCK), within(1e-5f));
    }
  }
}
