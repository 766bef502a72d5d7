package io.unecho.engine.align;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Levels;

/**
 * Applies to the far end what a compressor before the loudspeaker does, so that the rest of the
 * path is linear again. With p the far end's power envelope:
 *
 * <pre>
 * excess = ln(1 + (p / knee)²) / 4,   gain = exp(makeUp − slope × excess)
 * </pre>
 *
 * A compressor shows as an echo that is weaker than estimated when the far end is loud. So the
 * slope follows a weighted linear regression of the estimate's gain error on the excess. That runs
 * over seconds, which double talk does not disturb. Until it is significant, the far end passes to
 * the bit.
 */
public final class CompressorModel {
  private static final double ENVELOPE_MS = 50;

  /** The gain is worked out anew after so many samples. */
  private static final int STEP = 16;

  /** Compression sets in at this share of the power of the far end's loud moments. */
  private static final float KNEE = 0.12f;

  private static final double LOUDNESS_MS = 20_000;

  /** The echo of a moment comes from the far end of about so long before. */
  private static final double RINGING_MS = 30;

  private static final double EVIDENCE_MS = 3000;

  /** A slope is believed from this size on, and from so many of its standard deviations. */
  private static final float LEAST_SLOPE = 0.1f;

  private static final float SIGNIFICANT = 4;

  /** The time in which the slope that is left is taken over. */
  private static final double LEARNING_MS = 300;

  /** As a limiter nearly has it: the share of a rise in level, in dB, that is lost. */
  private static final float MOST_SLOPE = 0.9f;

  /** No block counts as if its echo were cancelled more deeply than this. */
  private static final float DEEPEST = 0.03f;

  private final int block;
  private final float envelopeRate;
  private final float loudnessRate;
  private final float ringingRate;
  private final float evidenceRate;
  private final float learningRate;

  /** By block, the far end's power, and how far it was over the knee in nepers. */
  private final float[] powers;

  private final float[] excesses;
  private final float[] estimate;
  private int newest;
  private float envelope;
  private float powerSum;
  private float squareSum;
  private float gain;
  private float ringingPower;
  private float ringingExcess;
  private float weightSum;
  private float excessSum;
  private float errorSum;
  private float variance;
  private float covariance;
  private float productSquares;
  private float slope;

  /** The logarithm of the gain under the knee, which keeps the loud moments' level as it was. */
  private float makeUp;

  public CompressorModel(EngineOptions options) {
    block = options.blockSamples();
    envelopeRate = (float) -Math.expm1(-1.0 * STEP / options.samples(ENVELOPE_MS));
    loudnessRate = options.smoothing(LOUDNESS_MS);
    ringingRate = options.smoothing(RINGING_MS);
    evidenceRate = options.smoothing(EVIDENCE_MS);
    learningRate = options.smoothing(LEARNING_MS);
    powers = new float[options.longestDelay() / block + 3];
    excesses = new float[powers.length];
    estimate = new float[block];
    forget();
  }

  /** Compresses a block in place. */
  public void shape(float[][] far) {
    float power = Levels.TINY;
    for (float[] channel : far) {
      power += Rows.energy(channel) / block;
    }
    if (power > Levels.FAR_ACTIVE) {
      powerSum += loudnessRate * (envelope - powerSum);
      squareSum += loudnessRate * (envelope * envelope - squareSum);
    }
    if (slope > 0 || makeUp != 0) {
      for (int at = 0; at < block; at += STEP) {
        compress(far, at);
      }
    } else {
      envelope +=
          (1 - (float) Math.pow(1 - envelopeRate, (double) block / STEP)) * (power - envelope);
    }
    newest = (newest + 1) % powers.length;
    powers[newest] = power;
    excesses[newest] = excess();
  }

  private void compress(float[][] far, int at) {
    float power = Levels.TINY;
    for (float[] channel : far) {
      power += Kernels.BEST.dot(channel, at, channel, at, STEP) / STEP;
    }
    envelope += envelopeRate * (power - envelope);
    float next = (float) Math.exp(makeUp - slope * excess());
    for (float[] channel : far) {
      for (int i = 0; i < STEP; i++) {
        channel[at + i] *= gain + (next - gain) * (i + 1) / STEP;
      }
    }
    gain = next;
  }

  private float excess() {
    float over = envelope * powerSum / (KNEE * squareSum + 1e-30f);
    return (float) Math.log1p((double) over * over) / 4;
  }

  /** Takes what the canceller made of a block, whose far end was delayed by so many samples. */
  public void learn(Frame frame, double delay) {
    int then = Math.floorMod(newest - (int) (delay / block) - 1, powers.length);
    ringingPower += ringingRate * (powers[then] - ringingPower);
    ringingExcess += ringingRate * (powers[then] * excesses[then] + 1e-30f - ringingExcess);
    if (!frame.echoPresent || !frame.farActive) {
      return;
    }
    Rows.subtract(frame.mic, frame.kalmanError, estimate);
    float echo = Rows.energy(estimate);
    float scale = 1 / (Rows.energy(frame.kalmanError) + DEEPEST * echo + Levels.TINY);
    float weight = scale * echo;
    float error = scale * Kernels.BEST.dot(estimate, 0, frame.kalmanError, 0, block);
    float excess = ringingExcess / (ringingPower + 1e-30f);
    weightSum += evidenceRate * (weight + Levels.TINY - weightSum);
    excessSum += evidenceRate * (weight * excess + Levels.TINY - excessSum);
    errorSum += evidenceRate * (error + Levels.TINY - errorSum);
    float usual = excessSum / weightSum;
    float product = (excess - usual) * (error - weight * errorSum / weightSum);
    variance +=
        evidenceRate * (weight * (excess - usual) * (excess - usual) + Levels.TINY - variance);
    covariance += evidenceRate * (product + Levels.TINY - covariance);
    productSquares += evidenceRate * (product * product + Levels.TINY - productSquares);
    boolean clear =
        -covariance > LEAST_SLOPE * variance
            && covariance * covariance > SIGNIFICANT * SIGNIFICANT * evidenceRate * productSquares;
    if (clear || slope > 0) {
      float step =
          Math.max(-learningRate, Math.min(learningRate, learningRate * product / variance));
      float next = Math.max(0, Math.min(MOST_SLOPE, slope - step));
      makeUp += (next - slope) * usual;
      slope = next;
    }
  }

  /** Forgets the signals. */
  public void rewind() {
    Rows.clear(powers);
    Rows.clear(excesses);
    envelope = 0;
    ringingPower = 0;
    ringingExcess = 0;
  }

  public void forget() {
    powerSum = 0;
    squareSum = 0;
    gain = 1;
    weightSum = 0;
    excessSum = 0;
    errorSum = 0;
    variance = 0;
    covariance = 0;
    productSquares = 0;
    slope = 0;
    makeUp = 0;
  }
}
