package io.unecho.filter;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/** A vector whose entries can all move down one place in constant time, as a delay line's do. */
final class SlidingVector {
  final int length;

  /** Entry i is at {@code values[at + i]}. One more entry follows the last: what a shift drops. */
  final double[] values;

  int at;

  SlidingVector(int length) {
    this.length = length;
    values = new double[2 * length + 2];
  }

  /** Makes this [first; this], without the last entry. */
  void shiftIn(double first) {
    if (at == 0) {
      at = length + 1;
      System.arraycopy(values, 0, values, at, length + 1);
    }
    values[--at] = first;
  }

  double get(int index) {
    return values[at + index];
  }

  double dot(double[] other, int otherAt) {
    return Kernels.BEST.dot(values, at, other, otherAt, length);
  }

  /** Adds {@code scale} times all of {@code part}, from entry {@code index} on. */
  void add(int index, double scale, double[] part) {
    Kernels.BEST.addScaled(values, at + index, scale, part, 0, part.length);
  }

  void copyTo(double[] out) {
    System.arraycopy(values, at, out, 0, length);
  }

  void clear() {
    Arrays.fill(values, 0);
    at = 0;
  }
}
