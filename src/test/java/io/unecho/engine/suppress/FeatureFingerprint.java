package io.unecho.engine.suppress;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Sums up what {@link Features} makes of a fixed run of frames. The trainer stores this with the
 * weights. A hash would not do, as the last bits differ between processors.
 */
public final class FeatureFingerprint {
  private static final int BLOCKS = 600;
  private static final int PROJECTIONS = 3;

  private FeatureFingerprint() {}

  public static void main(String[] arguments) {
    for (double[] row : of()) {
      System.out.println(
          Arrays.stream(row)
              .mapToObj(value -> String.format(Locale.ROOT, "%.5f", value))
              .collect(Collectors.joining(" ")));
    }
  }

  /** For each feature, its mean and its projections on random signs. */
  public static double[][] of() {
    EngineOptions options = EchoCanceller.engineOptions(16000, 1, Settings.defaults());
    Frame frame = new Frame(options);
    ErrorMix mix = new ErrorMix(options);
    Features features = new Features(options);
    Random sound = new Random(1);
    Random signs = new Random(2);
    double[][] sums = new double[Features.ROWS + Features.OVERALL][1 + PROJECTIONS];
    for (int block = 0; block < BLOCKS; block++) {
      fill(frame, block, sound);
      mix.update(frame);
      if (features.track(frame, mix)) {
        features.describe(frame, mix);
        for (int row = 0; row < Features.ROWS; row++) {
          project(features.rows()[row], signs, sums[row]);
        }
        for (int i = 0; i < Features.OVERALL; i++) {
          project(new float[] {features.overall()[i]}, signs, sums[Features.ROWS + i]);
        }
      }
    }
    return sums;
  }

  private static void project(float[] values, Random signs, double[] sums) {
    double count = values.length * BLOCKS / 2.0;
    for (float value : values) {
      sums[0] += value / count;
      for (int i = 1; i < sums.length; i++) {
        sums[i] += (signs.nextBoolean() ? value : -value) / Math.sqrt(count);
      }
    }
  }

  /** A far end and a near end that come and go, a path that improves, and every flag in turn. */
  private static void fill(Frame frame, int block, Random sound) {
    double far = block % 90 < 60 ? 0.1 : 1e-4;
    double near = block % 140 > 100 ? 0.03 : 1e-3;
    double left = 0.3 / (1 + 0.1 * block);
    double last = 0;
    for (int i = 0; i < frame.mic.length; i++) {
      double played = far * sound.nextGaussian();
      last = 0.8 * last + near * sound.nextGaussian();
      frame.far[0][i] = (float) played;
      frame.mic[i] = (float) (last + 0.5 * played);
      frame.error[i] = (float) (last + left * played);
      frame.kalmanError[i] = (float) (last + 0.05 * played);
      frame.residualPower[i] = (float) (far * far * left * (1 + i));
    }
    frame.misalignment = (float) (10 * left);
    frame.restarted = block % 250 == 10;
    frame.echoSuspected = block < 40;
    frame.echoPresent = block >= 30;
    frame.acquiring = block % 250 < 100;
    frame.converged = block > 150;
    frame.farActive = far > 0.01;
    frame.nearActive = near > 0.01;
  }
}
