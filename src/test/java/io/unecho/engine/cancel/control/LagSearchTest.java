package io.unecho.engine.cancel.control;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Aligned;
import io.unecho.testing.History;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LagSearchTest {
  private static final int NEWEST = 200;
  private static final float[] PATH = Signals.room(2, RATE, 4, 60);

  private LagSearch search;

  /** Sines, whose value between the samples is known exactly. */
  private static float[] chord(int notes, double delay) {
    float[] sound = new float[(NEWEST + 1) * BLOCK];
    for (int note = 1; note <= notes; note++) {
      double radians = 0.2 + 2.2 * (Math.sqrt(2.0 + 37 * note) % 1);
      for (int i = 0; i < sound.length; i++) {
        sound[i] += (float) (0.02 * Math.sin(radians * (i - delay) + note * note));
      }
    }
    return sound;
  }

  private float misfit(float[] far, float[] mic) {
    BackupPath backup = new BackupPath(MONO, new Aligned(MONO));
    backup.take(new float[][] {PATH});
    search = new LagSearch(MONO, new History(far, mic, NEWEST), backup);
    float[] heard = block(Signals.convolve(mic, new float[] {1, -0.9f}), NEWEST);
    return search.search(heard, Rows.energy(heard));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 127, 128, 1000.5, 5333.33, 15999.8})
  void oneBlockShowsTheDelayToAFractionOfASample(double delay) {
    assertThat(misfit(chord(60, 0), Signals.convolve(chord(60, delay), PATH))).isLessThan(1e-3f);
    assertThat(search.delay()).isCloseTo(delay, within(0.02));
  }

  @Test
  void aVoiceFitsNowhere() {
    float[] voice = Signals.noise(3, (NEWEST + 1) * BLOCK, 0.03, 0.5);

    assertThat(misfit(chord(60, 0), voice)).isOne();
  }

  @Test
  void aToneFitsButHasNoDelay() {
    float[] tone = Signals.tone(RATE, 500, 2, 0.1);

    assertThat(misfit(tone, Signals.convolve(tone, PATH))).isLessThan(1e-3f);
    assertThat(search.delay()).isNaN();
  }
}
