package io.unecho.live.stream;

import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;
import java.util.Arrays;

/**
 * Pairs two streams that a server delivers in the same cycles. Once both have delivered a cycle,
 * their newest frames are of the same instant, so the same number of frames must wait in each.
 */
public final class CyclePairing implements Pairing {
  /**
   * Where the server resamples, the streams' counts differ by a frame or two from cycle to cycle.
   */
  private static final int TOLERANCE_FRAMES = 4;

  /** A microphone that is this far behind the far end has stalled. */
  private static final double MIC_STALL_S = 0.5;

  private final SampleRing far;
  private final XrunCounters xruns = new XrunCounters();
  private final int channels;
  private final int micStallFrames;
  private long micCycle;
  private long farCycle;
  private int periodFrames;

  /** Frames of silence that come before what waits in the ring. */
  private int silence;

  private boolean paired;
  private boolean jumped;

  public CyclePairing(int rateHz, int farChannels) {
    far = Pipeline.newRing(rateHz, farChannels);
    channels = farChannels;
    micStallFrames = (int) (MIC_STALL_S * rateHz);
  }

  /**
   * Notes that the microphone has put one or more cycles into its ring.
   *
   * @param cycle the time of the newest cycle that the microphone has delivered
   * @param frames that cycle's length
   * @return whether the period has changed
   */
  public boolean micDelivered(long cycle, int frames) {
    boolean changed = Math.abs(frames - periodFrames) > TOLERANCE_FRAMES;
    // A sound card's buffer, and so the echo's delay, goes with the period.
    jumped |= changed;
    micCycle = cycle;
    periodFrames = frames;
    return changed;
  }

  /** The microphone was moved on purpose, so pairing it anew is no fault. */
  public void unpair() {
    paired = false;
  }

  public void farDelivered(long cycle) {
    farCycle = cycle;
  }

  /** The time of the microphone's newest cycle. */
  public long cycleNanos() {
    return micCycle;
  }

  /** The length of the microphone's newest cycle. */
  public int periodFrames() {
    return periodFrames;
  }

  @Override
  public boolean next(int micWaiting, float[] block, int frames, long nanos) {
    align(micWaiting - farWaiting());
    if (Math.min(micWaiting, farWaiting()) < frames) {
      return false;
    }
    int silent = Math.min(silence, frames);
    silence -= silent;
    Arrays.fill(block, 0, silent * channels, 0);
    far.read(block, silent * channels, (frames - silent) * channels);
    return true;
  }

  private int farWaiting() {
    return silence + far.available() / channels;
  }

  /** {@code shortfall} is by how many frames less of the far end waits than of the microphone. */
  private void align(int shortfall) {
    if (micCycle == farCycle) {
      if (!paired || Math.abs(shortfall) > TOLERANCE_FRAMES) {
        xruns.slips.addAndGet(paired ? 1 : 0);
        shiftFar(shortfall);
        jumped = true;
        paired = true;
      }
    } else if (micCycle > farCycle) {
      // Within a cycle either may come first. For a far end that has missed one, nobody waits.
      if (!paired || shortfall > periodFrames + TOLERANCE_FRAMES) {
        stall(shortfall);
      }
    } else if (-shortfall > micStallFrames) {
      stall(shortfall);
    }
  }

  private void stall(int shortfall) {
    xruns.stalls.addAndGet(paired ? 1 : 0);
    paired = false;
    shiftFar(shortfall);
  }

  /** Puts so many frames of silence before the far end that waits, or drops its oldest. */
  private void shiftFar(int frames) {
    far.skip(Math.max(0, -frames - silence) * channels);
    silence = Math.max(0, silence + frames);
  }

  @Override
  public boolean takeJump() {
    boolean was = jumped;
    jumped = false;
    return was;
  }

  @Override
  public void restart() {
    shiftFar(-farWaiting());
    paired = false;
  }

  @Override
  public Pairing another(int rateHz, int farChannels) {
    return new CyclePairing(rateHz, farChannels);
  }

  @Override
  public SampleRing farRing() {
    return far;
  }

  @Override
  public XrunCounters xruns() {
    return xruns;
  }
}
