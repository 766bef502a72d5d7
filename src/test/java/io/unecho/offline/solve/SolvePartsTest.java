package io.unecho.offline.solve;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.engine.FilterInput;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Solved;
import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolvePartsTest {
  private static final EngineOptions OPTIONS =
      EchoCanceller.engineOptions(RATE, 1, Settings.defaults());
  private static final Layout LAYOUT = new Layout(OPTIONS);
  private static final int HOP = LAYOUT.hop();
  private static final float[] FAR = Signals.speech(1, RATE, 17);

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5e-6, -93e-6})
  void aDriftThatTheSurveyMissedIsFoundToHundredthsOfAPpm(double drift) {
    float[] mic = Edits.stretched(Call.echo(FAR, Signals.room(2, RATE, 40, 100)), 1 + drift);
    Backlog backlog = new Backlog(OPTIONS, LAYOUT.backlog());
    new FilterInput(OPTIONS, backlog::add).add(FAR, Arrays.copyOf(mic, FAR.length));
    Span span = new Span(LAYOUT, backlog);
    span.load(0, 250, new Delay(125L * HOP, 450, 0));
    new PathFitter(span, true).whole();
    assertThat(span.delay().drift()).isCloseTo(drift, within(0.03e-6));
  }

  /** The microphone is noise, its echo, and {@code extra} for so many segments from the 20th. */
  private static boolean heardAsVoice(float[] echo, float[] extra, int segments) {
    float[] burst = Edits.only(extra, 20.0 * HOP / RATE, (20.0 + segments) * HOP / RATE);
    float[] mic = Signals.mix(echo, burst, Signals.noise(3, echo.length, 1e-4, 0));
    Stretch all = new Stretch(0, 40, new float[0][], 0);
    return new Residual(rows(mic), rows(echo), List.of(all)).voice(21);
  }

  private static float[][] rows(float[] signal) {
    float[][] rows = new float[40][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(signal, row * HOP, (row + 1) * HOP));
    return rows;
  }

  @Test
  void onlyALastingSoundThatIsNoChangeOfVolumeIsSurelyAVoice() {
    float[] echo = Signals.noise(1, 40 * HOP, 0.05, 0);
    float[] other = Signals.noise(2, echo.length, 0.02, 0);
    assertThat(heardAsVoice(echo, other, 8)).isTrue();
    assertThat(heardAsVoice(echo, other, 3)).isFalse();
    assertThat(heardAsVoice(echo, Signals.scale(other, 0.2), 8)).isFalse();
    assertThat(heardAsVoice(echo, Signals.scale(echo, 0.4), 8)).isFalse();
  }

  /** Nothing in this microphone would show the engine an echo. */
  @Test
  void aDelayAloneMakesTheEngineExpectAnEchoAndKeepToIt() {
    EchoCanceller canceller = EchoCanceller.create(RATE);
    canceller
        .engine()
        .lookAhead(
            solved -> {
              solved.level = Solved.Level.DELAY;
              solved.startDelay = 576;
              solved.endDelay = 576;
              solved.peak = 64;
            });
    float[] mic = new float[canceller.blockFrames()];
    float[] hiss = Signals.noise(2, 8 * RATE, 0.01, 0);
    for (int at = 0; at < hiss.length; at += mic.length) {
      System.arraycopy(hiss, at, mic, 0, mic.length);
      canceller.processBlock(Arrays.copyOfRange(FAR, at, at + mic.length), mic, mic);
      assertThat(canceller.engine().frame().echoPresent).isTrue();
    }
    assertThat(canceller.status().delayMs().orElseThrow()).isCloseTo(40, within(0.5));
  }
}
