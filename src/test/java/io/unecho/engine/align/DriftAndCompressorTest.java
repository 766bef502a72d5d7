package io.unecho.engine.align;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.frame.Frame;
import io.unecho.testing.Signals;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftAndCompressorTest {
  @ParameterizedTest
  @ValueSource(doubles = {-200, 0, 30})
  void theDelayFollowsADriftAndHoldsStillWithoutOne(double ppm) {
    DriftTracker tracker = new DriftTracker(MONO);
    Random random = new Random(1);
    double error = 0;
    double moved = 0;
    for (int i = 0; i < MONO.blocks(10_000); i++) {
      tracker.measure((float) (error + 0.001 * random.nextGaussian()), 1e6f);
      moved = tracker.advance();
      error += ppm * 1e-6 * BLOCK - moved;
    }
    assertThat(tracker.ppm()).isCloseTo(ppm, within(2.0));
    assertThat(error).isCloseTo(0, within(0.02));
    assertThat(moved == 0).isEqualTo(ppm == 0);
  }

  /** The device's gain is the far end's power to the given exponent, over a knee. */
  private static double erleDb(double exponent, float[] far, float[] shaped) {
    CompressorModel model = new CompressorModel(MONO);
    Frame frame = new Frame(MONO);
    frame.echoPresent = true;
    frame.farActive = true;
    float[] mic = new float[far.length];
    double power = 0;
    for (int i = 0; i < far.length; i++) {
      power += (far[i] * far[i] - power) / 800;
      mic[i] = (float) (far[i] * Math.pow(Math.max(1, power / 1e-3), exponent));
    }
    float[] error = new float[far.length];
    double cross = 0;
    double energy = 1e-9;
    for (int i = 0; i < far.length / BLOCK; i++) {
      float[][] channels = {block(far, i)};
      model.shape(channels);
      System.arraycopy(channels[0], 0, shaped, i * BLOCK, BLOCK);
      System.arraycopy(block(mic, i), 0, frame.mic, 0, BLOCK);
      // A one-tap least-squares filter stands in for the canceller.
      for (int n = 0; n < BLOCK; n++) {
        cross = 0.99997 * cross + frame.mic[n] * channels[0][n];
        energy = 0.99997 * energy + channels[0][n] * channels[0][n];
        frame.kalmanError[n] = (float) (frame.mic[n] - cross / energy * channels[0][n]);
      }
      System.arraycopy(frame.kalmanError, 0, error, i * BLOCK, BLOCK);
      model.learn(frame, 0);
    }
    return Signals.ratioDb(mic, error, RATE, 20, 30);
  }

  @Test
  void aCompressorIsModelledAndALinearDeviceIsLeftAlone() {
    float[] far = Signals.speech(1, RATE, 30);
    float[] shaped = new float[far.length];
    assertThat(erleDb(-0.35, far, shaped)).isGreaterThan(26);
    erleDb(0, far, shaped);
    assertThat(shaped).isEqualTo(far);
  }
}
