package io.unecho.engine.suppress;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.dsp.PreEmphasis;
import io.unecho.engine.frame.Controls;
import io.unecho.engine.frame.Frame;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The suppressor on made-up frames, as from a filter that leaves a tenth of the echo. */
class SuppressorTest {
  private static final float[] ECHO = Signals.speech(1, RATE, 6);
  private static final float[] ROOM = Signals.noise(3, ECHO.length, 1e-4, 0.5);

  private final Suppressor suppressor = new Suppressor(MONO, new Controls(MONO));

  private float[] suppressed(float[] echo, float[] near, boolean echoPresent) {
    Frame frame = new Frame(MONO);
    frame.echoPresent = echoPresent;
    frame.converged = echoPresent;
    frame.farActive = true;
    float[] mic = Signals.mix(near, echo);
    float[] error = Signals.mix(near, Signals.scale(echo, 0.1));
    float[] out = new float[mic.length];
    PreEmphasis emphasis = new PreEmphasis();
    float[] piece = new float[BLOCK];
    for (int i = 0; i < mic.length / BLOCK; i++) {
      emphasis.apply(block(echo, i), frame.far[0]);
      System.arraycopy(block(mic, i), 0, frame.mic, 0, BLOCK);
      for (float[] signal : new float[][] {frame.error, frame.kalmanError, frame.output}) {
        System.arraycopy(block(error, i), 0, signal, 0, BLOCK);
      }
      suppressor.analyse(frame, true);
      suppressor.suppress(frame, piece);
      System.arraycopy(piece, 0, out, i * BLOCK, BLOCK);
    }
    return Arrays.copyOfRange(out, BLOCK, out.length);
  }

  @Test
  void withNoEchoItOnlyDelaysByABlockAndRests() {
    assertThat(suppressed(new float[ECHO.length], ECHO, false))
        .isEqualTo(Arrays.copyOf(ECHO, ECHO.length - BLOCK));
    assertThat(suppressor.resting()).isTrue();
  }

  @Test
  void itRemovesWhatTheFilterLeftAndKeepsATalker() {
    float[] near = Signals.mix(ROOM, Signals.join(new float[4 * RATE], Signals.speech(7, RATE, 2)));
    float[] out = suppressed(ECHO, near, true);
    assertThat(suppressor.resting()).isFalse();
    assertThat(Signals.ratioDb(ECHO, out, RATE, 1, 4)).isGreaterThan(53);
    assertThat(Signals.ratioDb(near, Signals.mix(out, Signals.scale(near, -1)), RATE, 4.2, 5.9))
        .isGreaterThan(14);
  }
}
