package io.unecho.engine;

import io.unecho.dsp.LinearPredictor;
import io.unecho.dsp.Rows;
import io.unecho.dsp.SampleHistory;

/** Strips a signal of its spectral shape and its level, so that quiet moments count as loud ones. */
final class Whitener {
  private static final int ORDER = 10;
  private static final float LOADING = 1e-4f;

  /** Share of the predictor's evidence that survives a block. */
  private static final float KEPT = 0.7f;

  /** Pitch pulses are cut to this many standard deviations, or two voices would seem related. */
  private static final float LIMIT = 1.5f;

  /** Whitened power per sample, -100 dBFS, under which a block fades out of the evidence. */
  private static final float SILENCE = 1e-10f;

  private final LinearPredictor predictor = new LinearPredictor(ORDER, LOADING);
  private final SampleHistory history;

  Whitener(int block) {
    history = new SampleHistory(block + ORDER);
  }

  void whiten(float[] in, float[] out) {
    int count = in.length;
    history.append(in, count);
    predictor.observe(history, count, KEPT);
    predictor.fit();
    predictor.whiten(history.samples(), history.end() - count, out, 0, count);
    float gain = (float) (1 / Math.sqrt(Rows.energy(out) / count + SILENCE));
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(-LIMIT, Math.min(LIMIT, gain * out[i]));
    }
  }

  void reset() {
    history.clear();
    predictor.clear();
  }
}
