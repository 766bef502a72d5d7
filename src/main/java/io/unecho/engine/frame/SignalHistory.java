package io.unecho.engine.frame;

/** The last blocks as they came, with no pre-emphasis, lined up at the present delay. */
public interface SignalHistory {
  /** How far back learning may begin. The far end goes back a tail further. */
  double REPLAY_MS = 500;

  /** Reads the block that ended {@code age} blocks ago. */
  void readFar(int channel, int age, float[] block);

  /** Likewise, less the microphone's offset. */
  void readMic(int age, float[] block);
}
