package io.unecho.offline.render;

import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.ChunkedSource;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A far end less its crosstalk, in the moments that hold one.
 *
 * <p>The crosstalk is estimated from the whole microphone, echo and all. Where only the voice
 * leaks, taking that estimate off while the echo sounds would put the echo into the far end.
 */
final class CrosstalkFreeSource extends ChunkedSource {
  private static final double BLOCK_S = 0.008;

  /** A block is judged with so many on each side. */
  private static final int AROUND = 4;

  /** The estimate is taken off from where this share of it is found, and wholly from that. */
  private static final double FOUND = 0.4;

  private static final double SURELY_FOUND = 0.7;

  /** Where less than this share of the power is left, that is the estimate's error. */
  private static final double ONLY_CROSSTALK = 0.03;

  /** A block under this share of the loudest around it has little say, as a pause beside a word. */
  private static final double FAINT = 1e-3;

  /** The energies of the far end and of the estimate, and their product. */
  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  private record Block(
      float[] far, float[] less, int count, double power, double estimated, double product) {}

  private final AudioSource lessEstimate;
  private final boolean always;
  private final int size;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private float farGain = 1;
  private float lessGain;

  /** {@code lessEstimate} is the same far end with the estimate taken off everywhere. */
  CrosstalkFreeSource(AudioSource far, AudioSource lessEstimate, boolean always) {
    super(far);
    this.always = always;
    this.lessEstimate = lessEstimate;
    size = (int) (BLOCK_S * far.rateHz());
    for (int i = 0; i < AROUND; i++) {
      blocks.add(new Block(new float[0], new float[0], 0, 0, 0, 0));
    }
  }

  @Override
  protected FloatBuffer nextChunk(int wantedFrames) throws IOException {
    while (blocks.size() <= 2 * AROUND) {
      blocks.add(measure());
    }
    Block[] around = blocks.toArray(Block[]::new);
    blocks.removeFirst();
    double floor = Double.MIN_NORMAL;
    for (Block block : around) {
      floor = Math.max(floor, FAINT * block.power);
    }
    double found = 0;
    double expected = Double.MIN_NORMAL;
    double left = 0;
    for (int i = 0; i < around.length; i++) {
      Block block = around[i];
      double both = block.power + block.estimated;
      found += block.product / (both + floor);
      expected += block.estimated / (both + floor);
      if (Math.abs(i - AROUND) <= 1) {
        left = Math.max(left, (both - 2 * block.product) / (block.power + floor));
      }
    }
    double taken =
        always ? 1 : Math.max(0, Math.min(1, (found / expected - FOUND) / (SURELY_FOUND - FOUND)));
    return mix(
        around[AROUND], left < ONLY_CROSSTALK ? 0 : 1 - taken, left < ONLY_CROSSTALK ? 0 : taken);
  }

  private FloatBuffer mix(Block block, double ofFar, double ofLess) {
    float[] ready = new float[block.count];
    for (int i = 0; i < ready.length; i++) {
      double share = (i + 1.0) / ready.length;
      ready[i] =
          (float)
              ((farGain + share * (ofFar - farGain)) * block.far[i]
                  + (lessGain + share * (ofLess - lessGain)) * block.less[i]);
    }
    farGain = (float) ofFar;
    lessGain = (float) ofLess;
    return FloatBuffer.wrap(ready);
  }

  /** By differences, since in the bass any two voices match for a moment. */
  private Block measure() throws IOException {
    int width = channels();
    float[] far = new float[size * width];
    float[] less = new float[far.length];
    int count = source.read(far, size) * width;
    lessEstimate.read(less, size);
    double power = 0;
    double product = 0;
    double estimated = 0;
    for (int i = width; i < count; i++) {
      double whole = far[i] - far[i - width];
      double estimate = whole - (less[i] - less[i - width]);
      power += whole * whole;
      product += whole * estimate;
      estimated += estimate * estimate;
    }
    return new Block(far, less, count, power, estimated, product);
  }
}
