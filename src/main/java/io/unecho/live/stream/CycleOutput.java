package io.unecho.live.stream;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;
import java.util.Arrays;

/**
 * Holds the delay between a server's cycle that delivers the microphone and the one that takes its
 * result. Both have one clock, so nothing is resampled.
 *
 * <p>With a period of P frames, blocks of B, and g = gcd(P, B), up to B − g + (w mod g) frames wait
 * for their block to fill, where w wait now. The engine then has the next P to work in. Their sum
 * is the least delay, and a margin comes on top.
 */
public final class CycleOutput {
  /** A queue that runs exactly empty in each cycle would count as starved. */
  private static final int RESERVE_FRAMES = 8;

  /** A lesser excess of delay is not worth a cut. */
  private static final double TOLERANCE_S = 0.001;

  /**
   * The margin is one block at the start, where learning takes the most time. An underrun adds
   * another, as a machine that stalls once will again, until the delay is this many blocks.
   */
  private static final int MOST_DELAY_BLOCKS = 3;

  /** After so long without an underrun, one block is given back, in a pause of the voice. */
  private static final double CALM_S = 10;

  private static final float PAUSE_POWER = 3e-5f;

  private final SampleRing result;
  private final int rateHz;
  private final int blockFrames;
  private final XrunCounters xruns;
  private final Splice splice;
  private boolean flowing;
  private int period;
  private int commonDivisor;
  private int marginBlocks;
  private long calmFrames;

  public CycleOutput(SampleRing result, int rateHz, int blockFrames, XrunCounters xruns) {
    this.result = result;
    this.rateHz = rateHz;
    this.blockFrames = blockFrames;
    this.xruns = xruns;
    splice = new Splice(1, rateHz);
  }

  /** Drops the result, while nobody takes it. */
  public void discard() {
    result.skip(result.available());
    flowing = false;
  }

  /**
   * Gives what is to be queued for the server now, and returns how many frames that is.
   *
   * @param waiting the microphone's frames that have yet to be cancelled
   * @param queued the frames in the server's queue
   * @param starved whether the server has found that queue empty since the last call
   */
  public int take(float[] out, int periodFrames, int waiting, int queued, boolean starved) {
    int frames = result.read(out, 0, out.length);
    int least = leastDelay(periodFrames, waiting);
    adaptMargin(out, frames, starved);
    marginBlocks =
        Math.min(
            marginBlocks, Math.max(1, MOST_DELAY_BLOCKS - (least + blockFrames - 1) / blockFrames));
    int wanted = least + marginBlocks * blockFrames;
    int excess = waiting + frames + queued - wanted;
    int cut = excess > TOLERANCE_S * rateHz ? Math.min(excess, frames) : 0;
    int silent = 0;
    if (starved || !flowing) {
      silent = Math.max(0, Math.min(out.length - frames, RESERVE_FRAMES - excess));
      splice.cutAfterSilence();
    } else if (cut > 0) {
      splice.cut();
    }
    flowing = true;
    frames -= cut;
    System.arraycopy(out, cut, out, 0, frames);
    splice.smooth(out, frames);
    System.arraycopy(out, 0, out, silent, frames);
    Arrays.fill(out, 0, silent, 0);
    return silent + frames;
  }

  private int leastDelay(int periodFrames, int waiting) {
    // A period that the server resamples varies by a frame, and then has no divisor in common.
    boolean same = Math.abs(periodFrames - period) <= 1;
    commonDivisor = gcd(same ? commonDivisor : blockFrames, periodFrames);
    period = periodFrames;
    return period + blockFrames - commonDivisor + waiting % commonDivisor;
  }

  private void adaptMargin(float[] sound, int frames, boolean starved) {
    calmFrames += frames;
    int before = marginBlocks;
    if (!flowing) {
      marginBlocks = 1;
    } else if (starved) {
      xruns.underruns.incrementAndGet();
      marginBlocks++;
    } else if (calmFrames > CALM_S * rateHz && isPause(sound, frames)) {
      marginBlocks = Math.max(0, marginBlocks - 1);
    }
    if (!flowing || starved || marginBlocks != before) {
      calmFrames = 0;
    }
  }

  private static boolean isPause(float[] sound, int frames) {
    return Kernels.BEST.dot(sound, 0, sound, 0, frames) < PAUSE_POWER * frames;
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
