package io.unecho.engine;

import io.unecho.dsp.SampleHistory;
import io.unecho.engine.frame.EngineOptions;

/** Fades between the result and the untouched microphone, which it delays to match. */
final class Bypass {
  private static final double FADE_MS = 20;

  private final SampleHistory mic;
  private final int lag;
  private final float step;
  private float share;
  private boolean begun;

  /** A frame of the result is {@code lag} samples behind the microphone's. */
  Bypass(EngineOptions options, int frameSamples, int lag) {
    this.lag = lag;
    mic = new SampleHistory(lag + frameSamples);
    step = (float) (1000 / (FADE_MS * options.rateHz()));
  }

  void apply(boolean on, float[] micFrame, float[] out) {
    mic.append(micFrame, micFrame.length);
    share = begun ? share : on ? 1 : 0;
    begun = true;
    if (!on && share == 0) {
      return;
    }
    float[] dry = mic.samples();
    int from = mic.end() - lag - out.length;
    for (int i = 0; i < out.length; i++) {
      share = on ? Math.min(1, share + step) : Math.max(0, share - step);
      out[i] = (1 - share) * out[i] + share * dry[from + i];
    }
  }

  void rewind() {
    mic.clear();
    begun = false;
  }
}
