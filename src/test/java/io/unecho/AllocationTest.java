package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Allocation;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AllocationTest {
  @ParameterizedTest
  @CsvSource({"FNTF, 16000", "FNTF, 48000", "LAGUERRE, 8000"})
  void cancellingAllocatesNothing(Algorithm algorithm, int rateHz) {
    assertNoAllocation(rateHz, Settings.builder().algorithm(algorithm).laguerreOrder(100));
  }

  @ParameterizedTest
  @EnumSource(names = {"LAGUERRE_ARRAY", "FTF", "BPLS", "RLS", "NLMS"})
  void norDoTheOtherAlgorithms(Algorithm algorithm) {
    assertNoAllocation(8000, Settings.builder().algorithm(algorithm).tailMs(8).laguerreOrder(40));
  }

  @Test
  void norDoesDenoising() {
    assertNoAllocation(48000, Settings.builder().denoise(true));
  }

  private static void assertNoAllocation(int rateHz, Settings.Builder settings) {
    float[] far = Signals.speech(1, rateHz, 3);
    float[] mic = Call.echo(far, Signals.room(2, rateHz, 40, 20));
    float[] out = new float[mic.length];
    EchoCanceller canceller = EchoCanceller.create(rateHz, settings.build());
    assertThat(Allocation.onceCompiled(() -> canceller.process(far, mic, out))).isZero();
  }
}
