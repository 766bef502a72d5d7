package io.unecho.engine.cancel.path;

/** An echo path that can estimate the echo. */
public interface EchoModel {
  /** Its echo of the far end's newest block, in an array that is used again. */
  float[] estimate();

  /** What that leaves of the microphone. */
  float[] error();
}
