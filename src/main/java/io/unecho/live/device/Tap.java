package io.unecho.live.device;

/** Hands mono sound to an output that has no clock, and takes it as it comes. */
public interface Tap {
  /** Gives what is ready and fits, and returns how many frames that is. */
  int take(float[] out);
}
