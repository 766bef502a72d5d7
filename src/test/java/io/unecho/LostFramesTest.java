package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a caller that runs in a sound server's cycle needs: whole blocks, and announced gaps. */
class LostFramesTest {
  private static final int RATE = 16000;
  private static final int BLOCK = 128;
  private static final int GAP = 85;
  private static final int[] GAPS_AT = {6 * RATE, 9 * RATE + 300, 12 * RATE + 900};

  @ParameterizedTest
  @ValueSource(ints = {8000, 16000, 44100})
  void aWholeBlockGivesTheSameSamplesOneBlockSooner(int rateHz) {
    float[] far = Signals.speech(1, rateHz, 2);
    float[] mic = Call.echo(far, Signals.room(1, rateHz, 30, 10));
    float[] streamed = new float[mic.length];
    EchoCanceller.create(rateHz).process(far, mic, streamed);
    EchoCanceller canceller = EchoCanceller.create(rateHz);
    int block = canceller.blockFrames();
    for (int at = 0; at + 2 * block <= mic.length; at += block) {
      float[] out = Arrays.copyOfRange(mic, at, at + block);
      canceller.processBlock(Arrays.copyOfRange(far, at, at + block), out, out);
      assertThat(out).isEqualTo(Arrays.copyOfRange(streamed, at + block, at + 2 * block));
    }
  }

  @Test
  void misuseIsRefused() {
    EchoCanceller canceller = EchoCanceller.create(RATE);
    float[] block = new float[BLOCK];
    assertThatIllegalArgumentException().isThrownBy(() -> canceller.expectGap(-1));
    canceller.process(block, block, block, 1);
    assertThatIllegalStateException().isThrownBy(() -> canceller.processBlock(block, block, block));
  }

  /** Silences both signals in each gap, and returns the result aligned with the microphone. */
  private static float[] cancel(float[] far, float[] mic, boolean announced) {
    EchoCanceller canceller = EchoCanceller.create(RATE);
    float[] out = new float[mic.length];
    for (int at = 0; at + BLOCK <= mic.length; at += BLOCK) {
      for (int gap : GAPS_AT) {
        if (gap >= at && gap < at + BLOCK) {
          Arrays.fill(far, gap, gap + GAP, 0);
          Arrays.fill(mic, gap, gap + GAP, 0);
          if (announced) {
            canceller.expectGap(GAP);
          }
        }
      }
      float[] block = Arrays.copyOfRange(mic, at, at + BLOCK);
      canceller.processBlock(Arrays.copyOfRange(far, at, at + BLOCK), block, block);
      System.arraycopy(block, 0, out, Math.max(0, at - BLOCK), BLOCK);
    }
    return out;
  }

  private static double meanAfterGapsDb(float[] signal, float[] error) {
    return Arrays.stream(GAPS_AT)
        .mapToDouble(
            gap -> Signals.ratioDb(signal, error, RATE, 1.0 * gap / RATE, 1.0 * gap / RATE + 1))
        .average()
        .orElseThrow();
  }

  /** {@code slip} is by how many samples each gap also delays the echo for good. */
  private static double erleDb(int slip, boolean announced) {
    double sum = 0;
    for (int seed = 1; seed <= 4; seed++) {
      float[] far = Signals.speech(seed, RATE, 14);
      float[] mic = Call.echo(far, Signals.room(seed, RATE, 50, seed % 2 == 0 ? 3 : 30));
      for (int gap : GAPS_AT) {
        System.arraycopy(mic, gap, mic, gap + slip, mic.length - gap - slip);
      }
      sum += meanAfterGapsDb(mic, cancel(far, mic, announced));
    }
    return sum / 4;
  }

  @Test
  void theEchoOfAnAnnouncedGapDoesNotLeak() {
    assertThat(erleDb(0, true)).isGreaterThan(36).isGreaterThan(erleDb(0, false) + 8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void norDoesThatOfAGapWhichMovesTheDelay(boolean announced) {
    assertThat(erleDb(9, announced)).isGreaterThan(36);
  }

  @Test
  void aTalkerKeepsTheirVoiceThroughGaps() {
    double sum = 0;
    for (int seed = 1; seed <= 4; seed++) {
      float[] far = Signals.speech(seed, RATE, 14);
      float[] near =
          Signals.splice(new float[far.length], Signals.speech(50 + seed, RATE, 14), 5 * RATE);
      float[] mic = Signals.mix(Call.echo(far, Signals.room(seed, RATE, 50, 10)), near);
      float[] out = cancel(far, mic, true);
      Arrays.stream(GAPS_AT).forEach(gap -> Arrays.fill(near, gap, gap + GAP, 0));
      sum += meanAfterGapsDb(near, Signals.mix(out, Signals.scale(near, -1)));
    }
    assertThat(sum / 4).isGreaterThan(28);
  }
}
