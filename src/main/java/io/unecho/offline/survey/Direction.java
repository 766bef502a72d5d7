package io.unecho.offline.survey;

/** Which of the two signals holds the other's sound. */
public enum Direction {
  /** The microphone holds the far end's. */
  ECHO,
  /** The far end holds the microphone's, as a recorder mixes it in. */
  MIXED_IN,
  /** The far end holds the microphone's, through a room. */
  OVERHEARD,
  /** They hold one sound at one time and level. */
  SAME,
  /** They hold one sound, and nothing shows whose it is. */
  UNSURE
}
