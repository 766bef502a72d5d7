package io.unecho.engine.cancel.path;

/** A path that says what the echo should be. */
public interface EchoModel {
  /** Its echo of the far end's newest block, in an array that is used again. */
  float[] estimate();
}
