package io.unecho.engine.frame;

/** What any thread may change while the engine runs. It takes effect with the next block. */
public final class Controls {
  public volatile boolean frozen;
  public volatile boolean bypass;
  public volatile boolean denoise;
  public volatile double strength;

  public Controls(EngineOptions options) {
    denoise = options.denoise();
    strength = options.strength();
  }
}
