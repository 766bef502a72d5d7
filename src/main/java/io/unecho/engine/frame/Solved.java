package io.unecho.engine.frame;

/** What is known of one block from the sound before and after it. In a call, nothing is. */
public final class Solved {
  /** Each level includes those before it. */
  public enum Level {
    NOTHING,
    /** There is an echo, at the delay below. */
    DELAY,
    /** A solved path has beaten the causal one, and its echo is given. */
    ECHO,
    /** That path holds still and cancels deeply, so what seems to be a change is a voice. */
    STILL
  }

  public Level level = Level.NOTHING;

  /** The far end's delay in samples, at the block's start and at its end. */
  public double startDelay;

  public double endDelay;

  /** The samples from that delay to the strongest arrival. */
  public int peak;

  public final float[] echo;

  /** The share of the echo's power that is left of it, at best. */
  public float residualShare;

  /** Whether what is left of the microphone is surely sound from the near end. */
  public boolean voice;

  /** Whether the tracking filter is to start anew, from {@link #path} at that delay. */
  public boolean handsOver;

  /** By channel. */
  public final float[][] path;

  public Solved(EngineOptions options) {
    echo = new float[options.blockSamples()];
    path = new float[options.farChannels()][(options.tailBlocks() + 1) * echo.length];
  }

  public boolean hasDelay() {
    return level != Level.NOTHING;
  }

  public boolean hasEcho() {
    return level == Level.ECHO || still();
  }

  public boolean still() {
    return level == Level.STILL;
  }
}
