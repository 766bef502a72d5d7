package io.unecho.engine.frame;

/** The last blocks as they came, with no pre-emphasis, lined up at the present delay. */
public interface SignalHistory {
  /** How far back exact least squares may begin. */
  double REPLAY_MS = 500;

  /** How far back the microphone is kept, for the solver. The far end goes back a tail further. */
  double STORED_MS = 2000;

  /** Reads the block that ended {@code age} blocks ago. */
  void readFar(int channel, int age, float[] block);

  /** Likewise, with no delay. */
  void readUndelayedFar(int channel, int age, float[] block);

  /** Likewise, less the microphone's offset. */
  void readMic(int age, float[] block);
}
