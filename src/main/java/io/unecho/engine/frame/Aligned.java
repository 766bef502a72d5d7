package io.unecho.engine.frame;

import io.unecho.dsp.spectrum.PartitionedSignal;
import java.util.Arrays;

/** What the aligner gives the canceller, block by block. */
public final class Aligned {
  /** What a block did to the delay. */
  public enum Event {
    NONE,
    /** An echo was found where none was known, or the known one gave way to another. */
    FOUND,
    /** The known echo moved as a whole: the learned path holds at the new delay. */
    JUMPED
  }

  private static final double WANDER = 20e-6;

  /**
   * By channel, the far end, pre-emphasised, and delayed so that its echo falls at the start of the
   * filter.
   */
  public final PartitionedSignal[] far;

  /** The microphone less its offset, and that pre-emphasised. */
  public final float[] mic;

  public final float[] emphasisedMic;

  /** Pre-emphasised, the echo from beyond the filter's tail. The canceller writes it. */
  public final float[] lateEcho;

  /** The far-end channel that has most of the sound. */
  public int dominantChannel;

  public Event event = Event.NONE;

  /** In a file, what is known of the block beforehand. */
  public final Solved solved;

  /** The samples by which this block changed the delay at a stroke. */
  public int shift;

  /** The delay in samples at the block's start and at its end. It glides with a drift. */
  public double startDelay;

  public double endDelay;

  /** Whether the correlation has shown the echo's delay. */
  public boolean delayKnown;

  /** Whether that delay is only a guess, which must not yet cost the voice anything. */
  public boolean delayGuessed;

  /** Whether an echo is likely, in the first moments before one is found. */
  public boolean suspected;

  /** Whether the first sound after tones, which showed no delay, has just hinted at one. */
  public boolean hintedAfterTones;

  /** Whether the correlation has shown no echo for some seconds of far end. */
  public boolean unsupported;

  /** Whether the last few blocks by themselves have just shown an echo. */
  public boolean freshPeak;

  /** Whether the aligner would follow a drift, and so wants the echo's delay error measured. */
  public boolean glides;

  /** Whether it has found a drift. Until then the delay only wanders a little. */
  public boolean driftKnown;

  public Aligned(EngineOptions options) {
    far = new PartitionedSignal[options.farChannels()];
    Arrays.setAll(
        far, channel -> new PartitionedSignal(options.blockSamples(), options.tailBlocks() + 1));
    mic = new float[options.blockSamples()];
    emphasisedMic = new float[mic.length];
    lateEcho = new float[mic.length];
    solved = new Solved(options);
  }

  /** Whether the delay glides by more than one clock's wander would make it. */
  public boolean drifts() {
    return Math.abs(endDelay - startDelay) > WANDER * mic.length;
  }

  /** Whether the far end's past was read anew, at another delay. */
  public boolean rewritten() {
    return shift != 0 || event == Event.JUMPED;
  }
}
