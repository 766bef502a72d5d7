package io.unecho;

/** What the canceller is doing: the answer to "is it working?". */
public enum State {
  /** The far end is silent, so there is nothing to cancel. */
  NO_FAR_END,
  /** The far end plays but is not heard in the microphone, which passes through untouched. */
  NO_ECHO,
  /** An echo was found, and its path is still being learned. */
  LEARNING,
  /** The echo is being removed. */
  CANCELLING,
  /** Both ends talk. The echo is being removed, and learning has slowed to protect the voice. */
  DOUBLE_TALK
}
