package io.unecho.offline.solve;

import java.util.Arrays;

/** One of the engine's blocks at the filter's rate. A stereo far end is mid and side. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Block(float[][] far, float[] mic) {
  static Block copyOf(float[][] far, float[] mic) {
    return new Block(Arrays.stream(far).map(float[]::clone).toArray(float[][]::new), mic.clone());
  }
}
