package io.unecho.offline.render;

import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.ChunkedSource;
import io.unecho.measure.Decibels;
import io.unecho.measure.PowerTrack;
import io.unecho.offline.survey.Survey.Jump;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Iterator;
import java.util.List;

/**
 * Holds down the burst of echo at a jump in the middle of a word, where the room still rings with
 * sound that the far end lacks. It acts only if nobody talks just before the jump or just after it.
 */
public final class SeamGuard extends ChunkedSource {
  /** The burst may begin this long before the jump, and ring this long after it. */
  private static final double EARLY_S = 0.06;

  private static final double RINGING_S = 0.3;

  /** A longer gap in the far end could hide a whole word of the user's. */
  private static final double LONGEST_GAP_S = 0.3;

  private static final double BESIDE_S = 0.3;

  /** On both sides the output must be this far under the microphone before the jump. */
  private static final double CANCELLED_DB = 20;

  private static final double BLOCK_S = 0.004;

  private final PowerTrack mic;
  private final Iterator<Jump> jumps;
  private double burstS;
  private long nextAt = -1;
  private long framesIn;

  /** {@code mic} must have been metered as far as the output is read. */
  public SeamGuard(AudioSource out, PowerTrack mic, List<Jump> jumps) {
    super(out);
    this.mic = mic;
    this.jumps = jumps.stream().filter(jump -> jump.byS() < LONGEST_GAP_S).iterator();
  }

  @Override
  protected FloatBuffer nextChunk(int wanted) throws IOException {
    while (nextAt < framesIn) {
      Jump jump = jumps.hasNext() ? jumps.next() : null;
      nextAt = jump == null ? Long.MAX_VALUE : frames(jump.micS() - EARLY_S - BESIDE_S);
      burstS = EARLY_S + RINGING_S + (jump == null ? 0 : Math.max(0, jump.byS()));
    }
    boolean atSeam = nextAt == framesIn;
    int length =
        (int) (atSeam ? frames(burstS + 2 * BESIDE_S) : Math.min(wanted, nextAt - framesIn));
    float[] held = source.readAll(length);
    if (atSeam && held.length == length * channels()) {
      holdDown(held);
    }
    framesIn += held.length / channels();
    return FloatBuffer.wrap(held);
  }

  private long frames(double seconds) {
    return Math.round(seconds * rateHz());
  }

  private void holdDown(float[] held) {
    int from = (int) frames(BESIDE_S) * channels();
    int to = held.length - from;
    double beside =
        Math.max(Decibels.meanPower(held, 0, from), Decibels.meanPower(held, to, held.length));
    double heardDb = mic.levelDb((double) framesIn / rateHz(), BESIDE_S + EARLY_S);
    if (Decibels.ofPower(beside) > heardDb - CANCELLED_DB) {
      return;
    }
    int block = (int) frames(BLOCK_S) * channels();
    double gain = 1;
    for (int start = from; start < to; start += block) {
      // The next block counts too, so that the gain is down before the burst.
      double power =
          Math.max(
              Decibels.meanPower(held, start, start + block),
              Decibels.meanPower(held, start + block, start + 2 * block));
      double next = start + block >= to ? 1 : Math.min(1, Math.sqrt(2 * beside / (power + 1e-20)));
      for (int i = 0; i < block; i++) {
        held[start + i] *= (float) (gain + (next - gain) * (i + 1) / block);
      }
      gain = next;
    }
  }
}
