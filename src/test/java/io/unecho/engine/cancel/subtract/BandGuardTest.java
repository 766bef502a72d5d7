package io.unecho.engine.cancel.subtract;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;

class BandGuardTest {
  private static final float[] ECHO = treble();
  private static final float[] VOICE = Signals.noise(1, ECHO.length, 0.003, 0.5);
  private static final float[] SPREAD = Signals.noise(2, ECHO.length, 0.01, 0.5);

  private static float[] guarded(float[] left, float residualShare) {
    BandGuard guard = new BandGuard(MONO);
    float[] mic = Signals.mix(ECHO, VOICE);
    float[] out = new float[left.length];
    for (int i = 0; i < left.length / BLOCK; i++) {
      float[] piece = block(left, i);
      guard.apply(block(mic, i), residualShare, piece);
      System.arraycopy(piece, 0, out, i * BLOCK, BLOCK);
    }
    return out;
  }

  @Test
  void noiseThatTheEstimateSpreadsIsTakenBackAndTheEchoIsNot() {
    float[] rest = Signals.mix(guarded(Signals.mix(VOICE, SPREAD), 0.3f), Signals.scale(VOICE, -1));

    assertThat(Signals.ratioDb(SPREAD, rest, RATE, 1, 2)).isGreaterThan(4.5);
  }

  @Test
  void aRightEstimateIsLeftAloneAndSoIsALinearDevice() {
    float[] noisy = Signals.mix(VOICE, SPREAD);

    assertThat(guarded(VOICE, 0.3f)).isEqualTo(VOICE);
    assertThat(guarded(noisy, 0.001f)).isEqualTo(noisy);
  }

  private static float[] treble() {
    float[] sound = Signals.noise(3, 2 * RATE, 1e-7, 0);
    for (int order = 0; order < 20; order++) {
      sound = Signals.convolve(sound, new float[] {1, -1});
    }
    return sound;
  }
}
