package io.unecho.g168;

import io.unecho.measure.Decibels;

/**
 * One of the Recommendation's eight echo paths, with a loss and a delay.
 *
 * @param model from 1 to 8
 * @param erlDb raised to the least that the Recommendation allows for the model
 */
public record Hybrid(int model, double erlDb, double delayMs) {
  public static final int MODELS = 8;

  private static final String SCALES = "echo_path_scale";

  public Hybrid {
    if (model < 1
        || model > MODELS
        || !(erlDb >= 0 && erlDb <= 100)
        || !(delayMs >= 0 && delayMs <= 1000)) {
      throw new IllegalArgumentException(
          "the paths are m1 to m8, with an ERL from 0 to 100 dB and a delay from 0 to 1000 ms");
    }
    erlDb = Math.max(erlDb, Tables.column(SCALES, 5)[model - 1]);
  }

  /** The impulse response, scaled to have its loss on the composite signal or at its best tone. */
  public float[] response(boolean forTones) {
    double[] shape = Tables.column("echo_path_m" + model, 1);
    double gain = Tables.column(SCALES, forTones ? 4 : 3)[model - 1] * Decibels.toAmplitude(-erlDb);
    int delay = Line.samples(delayMs / 1000);
    float[] response = new float[delay + shape.length];
    for (int k = 0; k < shape.length; k++) {
      response[delay + k] = (float) (gain * shape[k]);
    }
    return response;
  }
}
