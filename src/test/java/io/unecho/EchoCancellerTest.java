package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The streaming contract. What it does to echo is in {@link CancellingTest}. */
class EchoCancellerTest {
  private static final int RATE = 16000;
  private static final float[] PATH = Signals.room(2, RATE, 40, 100);
  private static final float[] FAR = Signals.speech(1, RATE, 4);
  private static final float[] MIC = Call.echo(FAR, PATH);

  private static float[] run(EchoCanceller canceller, float[] far, float[] mic) {
    float[] out = new float[mic.length];
    canceller.process(far, mic, out);
    return out;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 128, 441, 960})
  void theOutputDoesNotDependOnTheBlockSize(int size) {
    EchoCanceller canceller = EchoCanceller.create(RATE);
    float[] out = new float[MIC.length];
    for (int at = 0; at < out.length; at += size) {
      int count = Math.min(size, out.length - at);
      float[] block = Arrays.copyOfRange(MIC, at, at + size);
      canceller.process(Arrays.copyOfRange(FAR, at, at + size), block, block, count);
      System.arraycopy(block, 0, out, at, count);
    }
    assertThat(out).isEqualTo(run(EchoCanceller.create(RATE), FAR, MIC));
  }

  @Test
  void sixteenBitSamplesGiveTheFloatResultRounded() {
    short[] far = new short[FAR.length];
    short[] mic = new short[FAR.length];
    float[] farFloats = new float[FAR.length];
    float[] micFloats = new float[FAR.length];
    for (int i = 0; i < far.length; i++) {
      far[i] = (short) (FAR[i] * 32768);
      mic[i] = (short) (MIC[i] * 32768);
      farFloats[i] = far[i] / 32768f;
      micFloats[i] = mic[i] / 32768f;
    }
    EchoCanceller.create(RATE).process(far, mic, mic);
    float[] expected = run(EchoCanceller.create(RATE), farFloats, micFloats);
    for (int i = 0; i < mic.length; i++) {
      assertThat((float) mic[i]).isCloseTo(expected[i] * 32768, within(0.5f));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16000, 48000})
  void aResetCancellerActsAsANewOne(int rateHz) {
    float[] far = Signals.speech(3, rateHz, 2);
    float[] mic = Call.echo(far, Signals.room(4, rateHz, 90, 20));
    EchoCanceller used = EchoCanceller.create(rateHz);
    run(used, Arrays.copyOf(FAR, 60001), Arrays.copyOf(MIC, 60001));
    used.reset();
    assertThat(used.status().delayMs()).isEmpty();
    assertThat(run(used, far, mic)).isEqualTo(run(EchoCanceller.create(rateHz), far, mic));
  }

  @Test
  void aFrozenCancellerKeepsItsPathAndGoesOnCancelling() {
    EchoCanceller canceller = EchoCanceller.create(RATE, Call.LINEAR);
    run(canceller, FAR, MIC);
    canceller.setFrozen(true);
    float[] learned = canceller.echoPath();
    run(canceller, FAR, Call.echo(FAR, Signals.room(8, RATE, 200, 100)));
    assertThat(canceller.echoPath()).isEqualTo(learned);
    assertThat(Signals.ratioDb(MIC, run(canceller, FAR, MIC), RATE, 0.5, 4)).isGreaterThan(28);
  }

  @Test
  void thePathOfAnEchoThatHasGoneIsStillGivenAndServesWhileFrozen() {
    EchoCanceller canceller = EchoCanceller.create(RATE, Call.LINEAR);
    run(canceller, FAR, MIC);
    run(canceller, FAR, new float[FAR.length]);
    assertThat(canceller.status().state()).isIn(State.NO_ECHO, State.NO_FAR_END);
    canceller.setFrozen(true);
    assertThat(canceller.echoPath()[40 * RATE / 1000])
        .isCloseTo(PATH[40 * RATE / 1000], within(0.03f));
    assertThat(Signals.ratioDb(MIC, run(canceller, FAR, MIC), RATE, 0.5, 4)).isGreaterThan(35);
  }

  @Test
  void aLongTailIsAcquiredToo() {
    Settings settings = Call.LINEAR.toBuilder().tailMs(1000).build();
    assertThat(new Call(RATE, settings, FAR, MIC).erleDb(1, 4)).isGreaterThan(34);
  }

  @Test
  void theEchoPathIsTheRoom() {
    float[] far = Signals.noise(5, 4 * RATE, 0.1, 0);
    EchoCanceller canceller = EchoCanceller.create(RATE);
    run(canceller, far, Call.echo(far, PATH));
    float[] misfit = Signals.mix(PATH, Signals.scale(canceller.echoPath(), -1));
    assertThat(Signals.rms(misfit) / Signals.rms(PATH)).isLessThan(0.02);
    assertThat(canceller.echoPathRateHz()).isEqualTo(RATE);
  }

  @Test
  void samplesThatAreNotFiniteDoNotPoisonTheState() {
    float[] far = FAR.clone();
    float[] mic = MIC.clone();
    far[20000] = Float.NaN;
    far[21000] = Float.POSITIVE_INFINITY;
    mic[22000] = Float.NaN;
    mic[23000] = Float.NEGATIVE_INFINITY;
    mic[2000] = Float.MAX_VALUE;
    Call call = new Call(RATE, Call.LINEAR, far, mic);
    assertThat(Signals.rms(call.out())).isFinite();
    assertThat(call.erleDb(3, 4)).isGreaterThan(25);
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EchoCanceller.create(96000))
        .withMessageContaining("8000 to 48000 Hz, not 96000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EchoCanceller.create(RATE, 3, Call.LINEAR))
        .withMessageContaining("1 or 2 channels");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Settings.builder().tailMs(Double.NaN))
        .withMessageContaining("8 to 2000 ms");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(
            () -> EchoCanceller.create(RATE).process(new float[9], new float[10], new float[10]));
  }
}
