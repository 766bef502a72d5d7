package io.unecho.offline.solve;

import io.unecho.dsp.PreEmphasis;

/**
 * Pre-emphasis, and a DC blocker y(n) = x(n) − x(n − 1) + POLE y(n − 1). They keep strong bass and
 * a microphone's offset from leaking over the weak bins. Both signals pass through one, so the path
 * between them stays as it is.
 */
final class Conditioner {
  /** A cutoff of 5 Hz at 16 kHz. */
  private static final float POLE = 0.998f;

  /** Keeps the state from turning denormal in silence. */
  private static final float BIAS = 1e-18f;

  private final PreEmphasis emphasis = new PreEmphasis();
  private float[] emphasised = new float[0];
  private float lastIn;
  private float lastOut;

  /** Filters the next samples in place. */
  void apply(float[] sound) {
    emphasised = emphasised.length == sound.length ? emphasised : new float[sound.length];
    emphasis.apply(sound, emphasised);
    for (int i = 0; i < sound.length; i++) {
      lastOut = emphasised[i] - lastIn + BIAS + POLE * lastOut;
      lastIn = emphasised[i];
      sound[i] = lastOut;
    }
  }
}
