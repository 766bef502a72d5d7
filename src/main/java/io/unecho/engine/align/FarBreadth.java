package io.unecho.engine.align;

import io.unecho.engine.frame.EngineOptions;

/** Tells a far end that fills the spectrum, and so can show a delay, from ringing and alarms. */
final class FarBreadth {
  /** The share of the bins that speech and music fill. Three harmonics fill a quarter. */
  private static final float BROAD = 0.35f;

  /** A beep's edges are broad too, but not for so long. */
  private static final double LASTING_MS = 64;

  /** A far end that was never broad for so long is a tone. */
  private static final double TONES_MS = 500;

  private final int lastingBlocks;
  private final int toneBlocks;
  private int broadBlocks;
  private int narrowBlocks;
  private boolean wasBroad;
  private boolean followsTones;

  FarBreadth(EngineOptions options) {
    lastingBlocks = options.blocks(LASTING_MS);
    toneBlocks = options.blocks(TONES_MS);
  }

  /** Counts a block of far end, which filled this share of the bins. */
  void count(float breadth) {
    broadBlocks = breadth > BROAD ? Math.min(lastingBlocks, broadBlocks + 1) : 0;
    followsTones = broad() && !wasBroad && narrowBlocks == toneBlocks;
    wasBroad |= broad();
    narrowBlocks = Math.min(toneBlocks, narrowBlocks + 1);
  }

  boolean broad() {
    return broadBlocks == lastingBlocks;
  }

  /** Whether the last block was the first broad one after tones. */
  boolean followsTones() {
    return followsTones;
  }

  void reset() {
    broadBlocks = 0;
    narrowBlocks = 0;
    wasBroad = false;
    followsTones = false;
  }
}
