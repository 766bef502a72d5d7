package io.unecho;

import io.unecho.engine.Engine;

/** Gives the trainer the very engine that an {@link EchoCanceller} would have. */
public final class Engines {
  private Engines() {}

  public static Engine mono(int rateHz, Settings settings) {
    return EchoCanceller.newEngine(rateHz, 1, settings, true);
  }
}
