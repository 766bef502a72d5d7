package io.unecho.dsp.kernel;

/** {@link Kernels#deal} and its inverse in plain Java. */
final class Phases {
  private Phases() {}

  static void deal(float[] frame, float[][] rows) {
    for (int phase = 0; phase < rows.length; phase++) {
      float[] row = rows[phase];
      for (int i = 0; i < row.length; i++) {
        row[i] = frame[rows.length * i + phase];
      }
    }
  }

  static void interleave(float[][] rows, float[] frame) {
    for (int phase = 0; phase < rows.length; phase++) {
      float[] row = rows[phase];
      for (int i = 0; i < row.length; i++) {
        frame[rows.length * i + phase] = row[i];
      }
    }
  }
}
