package io.unecho.engine.align;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.Aligned.Event;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.testing.Call;
import io.unecho.testing.Options;
import io.unecho.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The aligner alone, with no filter to guide it. */
class AlignerTest {
  private static final float[] FAR = Signals.speech(1, RATE, 6);
  private static final float[] QUIET = Signals.noise(1, FAR.length, 1e-4, 0);

  private final EngineOptions options = Options.withChannels(2);
  private final Aligned aligned = new Aligned(options);
  private final Aligner aligner = new Aligner(options, aligned);
  private final AlignerFeedback feedback = new AlignerFeedback();
  private final List<Event> events = new ArrayList<>();
  private int next;

  private void runTo(double seconds, float[] mid, float[] side, float[] mic) {
    for (; next < seconds * RATE / BLOCK; next++) {
      aligner.process(
          new float[][] {block(mid, next), block(side, next)}, block(mic, next), feedback, true);
      feedback.clearRequests();
      if (aligned.event != Event.NONE) {
        events.add(aligned.event);
      }
    }
  }

  private void runTo(double seconds, float[] mic) {
    runTo(seconds, FAR, new float[FAR.length], mic);
  }

  private static float[] echo(double delayMs) {
    return Call.echo(FAR, Signals.room(2, RATE, delayMs, 60));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 480, 990})
  void findsTheDelayWithinASyllableOfTheEcho(int delayMs) {
    runTo(0.35 + delayMs / 1000.0, echo(delayMs));
    assertThat(events).containsExactly(Event.FOUND);
    assertThat(aligned.endDelay).isEqualTo((delayMs - EngineOptions.PRE_DELAY_MS) * RATE / 1000);
    assertThat(aligned.delayGuessed).as("so late an echo is rare").isEqualTo(delayMs > 512);
  }

  @ParameterizedTest
  @CsvSource({"RELAX, 1", "HURRY, 46"})
  void aConfirmedDelayIsSeldomJudgedThoughThePathNeverSettles(
      AlignerFeedback.Search search, int times) {
    float[] mic = echo(120);
    runTo(3, mic);
    int judged = 0;
    while (next < 6 * RATE / BLOCK) {
      feedback.search = search;
      feedback.echoInPlace = true;
      runTo((next + 0.5) * BLOCK / RATE, mic);
      judged += aligned.freshPeak ? 1 : 0;
    }
    assertThat(judged).isCloseTo(times, within(1));
  }

  @Test
  void findsAnEchoOfTheSideChannelAlone() {
    runTo(1, new float[FAR.length], FAR, echo(120));
    assertThat(aligned.dominantChannel).isOne();
    assertThat(aligner.echoLagSamples()).isEqualTo(0.12 * RATE);
  }

  @Test
  void thePastIsReadAtTheDelayAndWithoutTheOffset() {
    float[] mic = echo(200);
    runTo(2, mic);
    feedback.offset = 0.25f;
    runTo(2.001, mic);
    int age = 60;
    int start = (next - 1 - age) * BLOCK;
    int delay = (200 - 4) * RATE / 1000;
    float[] read = new float[BLOCK];
    aligner.past().readFar(0, age, read);
    assertThat(read).isEqualTo(Arrays.copyOfRange(FAR, start - delay, start - delay + BLOCK));
    aligner.past().readMic(age, read);
    assertThat(read[5]).isCloseTo(mic[start + 5] - 0.25f, within(1e-7f));
  }

  @Test
  void aBackupPathThatMovesIsAJumpUnlessItsEchoIsStillInPlace() {
    float[] mic = Signals.splice(echo(40), echo(160), 3 * RATE);
    runTo(2.9, mic);
    feedback.pathBackedUp = true;
    feedback.echoInPlace = true;
    runTo(3, mic);
    feedback.search = AlignerFeedback.Search.HURRY;
    runTo(3.3, mic);
    assertThat(events).containsExactly(Event.FOUND);
    feedback.echoInPlace = false;
    feedback.search = AlignerFeedback.Search.HURRY;
    runTo(3.8, mic);
    assertThat(events).containsExactly(Event.FOUND, Event.JUMPED);
    assertThat(aligner.echoLagSamples()).isEqualTo(0.16 * RATE);
  }

  @Test
  void anEchoThatBeginsLateIsOnlyAGuessUntilItHasLasted() {
    float[] mic = Signals.splice(QUIET, echo(40), 4 * RATE);
    runTo(4.2, mic);
    assertThat(aligned.delayKnown && aligned.delayGuessed).isTrue();
    assertThat(aligner.echoLagSamples()).isNaN();
    runTo(5.5, mic);
    assertThat(aligner.echoLagSamples()).isEqualTo(0.04 * RATE);
  }
}
