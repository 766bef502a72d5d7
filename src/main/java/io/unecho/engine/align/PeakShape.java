package io.unecho.engine.align;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * The correlation around an echo's peak. The same echo is recognised at another lag by the
 * normalised inner product aᵀb / (|a| |b|) of the old shape and the new one.
 */
final class PeakShape {
  static final int NO_MATCH = Integer.MIN_VALUE;

  /** Correlation of the peak's surroundings, before and after, that shows the same echo. */
  private static final float LIKENESS = 0.6f;

  private static final int SAMPLES = 128;
  private static final int SLACK = 32;

  private final float[] known = new float[SAMPLES];
  private final float[] seen = new float[SAMPLES + 2 * SLACK];

  void remember(Correlogram correlation, int echoLag) {
    correlation.copy(echoLag - SLACK, known);
  }

  float[] copy() {
    return known.clone();
  }

  void restore(float[] shape) {
    System.arraycopy(shape, 0, known, 0, Math.min(shape.length, SAMPLES));
  }

  boolean remembered() {
    return Rows.energy(known) > 0;
  }

  /** By how many samples it has moved from {@code echoLag}, unless the new peak looks different. */
  int jump(Correlogram evidence, int echoLag) {
    evidence.copy(evidence.peakLag() - 2 * SLACK, seen);
    float knownEnergy = Rows.energy(known);
    float best = LIKENESS;
    int jump = NO_MATCH;
    for (int offset = 0; offset <= 2 * SLACK; offset++) {
      float match = Kernels.BEST.dot(known, 0, seen, offset, SAMPLES);
      float energy = Kernels.BEST.dot(seen, offset, seen, offset, SAMPLES);
      float likeness = (float) (match / Math.sqrt((double) knownEnergy * energy + Levels.TINY));
      if (likeness > best) {
        best = likeness;
        jump = evidence.peakLag() + offset - SLACK - echoLag;
      }
    }
    return jump;
  }

  void forget() {
    Arrays.fill(known, 0);
  }
}
