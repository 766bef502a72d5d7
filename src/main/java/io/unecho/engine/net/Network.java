package io.unecho.engine.net;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Turns a tick's features into logits: of two gains for each band, and of two beliefs. It also
 * follows the noise. It remembers by a GRU across all bands, which takes every second tick, and by
 * a few traces within each. network.py is its twin.
 */
public final class Network {
  /** Powers under -100 dBFS, the noise of 16 bits, all look alike. */
  public static final float FLOOR_LEVEL = -2;

  /** A band sees so many rows of the summary of the bands at these distances. */
  private static final int SHARED = 2;

  private static final int[] NEIGHBOURS = {-2, -1, 1, 2};

  /** The rows of the output. */
  private static final int VOICE = 0;

  private static final int KEPT = 1;
  private static final int TALK = 2;
  private static final int ECHO = 3;
  private static final int NOISE_RATE = 4;
  private static final int NOISE_OFFSET = 5;

  private final Weights weights = Weights.TRAINED;
  private final Gru gru = new Gru(weights.fromInput, weights.fromState);
  private final float[][] encoded = weights.encode.newOutput();
  private final int bands = encoded[0].length;
  private final float[][] summary = weights.summarise.newOutput();
  private final float[] whole = new float[weights.gather.inputs()];
  private final float[] gathered = weights.gather.newOutput();
  private final float[] scattered = weights.scatter.newOutput();
  private final float[][] context = new float[scattered.length / bands][bands];
  private final float[][] beside = new float[SHARED * NEIGHBOURS.length][bands];
  private final float[][] rates = weights.rate.newOutput();
  private final float[][] aims = weights.aim.newOutput();
  private final float[][] traces = weights.aim.newOutput();
  private final float[][] seen = joined(encoded, context, beside);
  private final float[][] known = joined(seen, traces);
  private final float[][] head = weights.head.newOutput();
  private final float[][] refined = weights.refine.newOutput();
  private final float[][] logits = weights.decide.newOutput();
  private final float[] noiseLevel = new float[bands];
  private final float[] noiseStep = new float[bands];
  private boolean gruRests;

  public Network() {
    reset();
  }

  private static float[][] joined(float[][]... parts) {
    return Stream.of(parts).flatMap(Arrays::stream).toArray(float[][]::new);
  }

  public void process(float[][] rows, float[] overall) {
    weights.encode.applyRectified(rows, encoded);
    weights.summarise.apply(encoded, summary);
    if (!gruRests) {
      lookAcrossBands(overall);
    }
    gruRests = !gruRests;
    lookBeside();
    follow();
    weights.head.applyRectified(known, head);
    weights.refine.applyRectified(head, refined);
    weights.decide.apply(refined, logits);
    Kernels.BEST.sigmoid(logits[NOISE_RATE]);
    followNoise(rows[0]);
  }

  /**
   * A recursive average, as in Cohen and Berdugo (2002), that the network controls: N +=
   * sigmoid(rate) (level + offset − N). A tick that is not processed needs this alone.
   */
  public void followNoise(float[] errorLevel) {
    Rows.add(logits[NOISE_OFFSET], errorLevel, noiseStep);
    Rows.subtract(noiseStep, noiseLevel, noiseStep);
    Kernels.BEST.productAdd(logits[NOISE_RATE], noiseStep, noiseLevel);
  }

  private void lookAcrossBands(float[] overall) {
    for (int row = 0; row < summary.length; row++) {
      System.arraycopy(summary[row], 0, whole, row * bands, bands);
    }
    System.arraycopy(overall, 0, whole, summary.length * bands, overall.length);
    weights.gather.apply(whole, gathered);
    weights.scatter.apply(gru.step(gathered), scattered);
    for (int row = 0; row < context.length; row++) {
      System.arraycopy(scattered, row * bands, context[row], 0, bands);
    }
  }

  private void lookBeside() {
    for (int row = 0; row < beside.length; row++) {
      int step = NEIGHBOURS[row / SHARED];
      int count = bands - Math.abs(step);
      System.arraycopy(
          summary[row % SHARED], Math.max(0, step), beside[row], Math.max(0, -step), count);
    }
  }

  private void follow() {
    weights.rate.apply(seen, rates);
    weights.aim.apply(seen, aims);
    for (int row = 0; row < traces.length; row++) {
      Kernels.BEST.sigmoid(rates[row]);
      Kernels.BEST.addScaled(aims[row], 0, -1, traces[row], 0, bands);
      Kernels.BEST.productAdd(rates[row], aims[row], traces[row]);
    }
  }

  /** Of the gains that keep the near voice alone. */
  public float[] voiceLogits() {
    return logits[VOICE];
  }

  /** Of the gains that keep the background too. */
  public float[] keptLogits() {
    return logits[KEPT];
  }

  /** That someone talks at the near end. */
  public float talkLogit() {
    return Rows.sum(logits[TALK]) / bands;
  }

  /** That the microphone holds an echo. */
  public float echoLogit() {
    return Rows.sum(logits[ECHO]) / bands;
  }

  /** The level of the room's steady noise in each band, in the features' units. */
  public float[] noiseLevel() {
    return noiseLevel;
  }

  public void reset() {
    gru.reset();
    gruRests = false;
    Rows.clear(traces);
    Arrays.fill(noiseLevel, FLOOR_LEVEL);
  }
}
