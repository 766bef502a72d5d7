package io.unecho.dsp.kernel;

import java.util.Arrays;

/** {@link FirKernels} in plain Java. */
interface ScalarFirKernels extends FirKernels, RowKernels {
  @Override
  default void correlate(
      float[] taps,
      int tapsAt,
      int tapCount,
      float[] in,
      int inAt,
      float[] out,
      int outAt,
      int count) {
    Arrays.fill(out, outAt, outAt + count, 0);
    for (int m = 0; m < tapCount; m++) {
      addScaled(out, outAt, taps[tapsAt + m], in, inAt + m, count);
    }
  }

  @Override
  default void slideProducts(
      float[] signal, int now, int[] ages, float[] weights, int edges, float[] sums, int lags) {
    for (int edge = 0; edge < edges; edge++) {
      int at = now - ages[edge];
      addScaled(sums, 0, weights[edge] * signal[at], signal, at, lags);
    }
  }

  @Override
  default void deal(float[] frame, float[][] rows) {
    Phases.deal(frame, rows);
  }

  @Override
  default void interleave(float[][] rows, float[] frame) {
    Phases.interleave(rows, frame);
  }
}
