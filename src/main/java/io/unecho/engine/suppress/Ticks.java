package io.unecho.engine.suppress;

import io.unecho.engine.frame.EngineOptions;

/** The gains are decided on every second block, a tick, and hold for the next block too. */
final class Ticks {
  static final int BLOCKS = 2;

  private Ticks() {}

  /** A time in whole ticks. */
  static int in(EngineOptions options, double milliseconds) {
    return options.blocks(milliseconds) / BLOCKS;
  }

  /** The smoothing coefficient for an average that is updated once a tick. */
  static float smoothing(EngineOptions options, double memoryMs) {
    return options.smoothing(memoryMs / BLOCKS);
  }
}
