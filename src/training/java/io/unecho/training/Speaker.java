package io.unecho.training;

import java.util.Arrays;

/**
 * One person's recordings, with long pauses cut and the rest of their noise turned down, so that
 * the network does not learn it as voice. {@code clean} says whether they can stand for a near
 * talker.
 */
@SuppressWarnings("ArrayRecordComponent") // Speakers are never compared.
record Speaker(float[] speech, boolean clean) {
  private static final int HOP = 160;
  private static final int LONGEST_PAUSE_HOPS = 30;
  private static final float OVER_NOISE = 4;
  private static final float CLEAN_RATIO = 500;

  static Speaker of(float[] recording) {
    float[] powers = Sounds.powers(recording, HOP);
    float[] sorted = powers.clone();
    Arrays.sort(sorted);
    float loud = sorted[sorted.length * 9 / 10];
    float noise = Math.max(loud * 1e-6f, sorted[sorted.length / 12]);
    float threshold = Math.min(OVER_NOISE * noise, loud / 300);
    float[] gains = new float[powers.length];
    float held = 0;
    for (int hop = 0; hop < gains.length; hop++) {
      held = Math.max(0.7f * held, powers[Math.min(gains.length - 1, hop + 1)]) + 1e-20f;
      gains[hop] = held / (held + threshold);
    }
    float[] gated = Sounds.multiply(recording, Sounds.curve(gains, HOP, recording.length));
    int kept = 0;
    int pause = 0;
    for (int hop = 0; hop < gains.length; hop++) {
      pause = powers[hop] > Math.max(threshold, loud / 1000) ? 0 : pause + 1;
      if (pause <= LONGEST_PAUSE_HOPS) {
        System.arraycopy(gated, hop * HOP, gated, kept++ * HOP, HOP);
      }
    }
    return new Speaker(
        Sounds.atLevel(Arrays.copyOf(gated, kept * HOP), 1), loud > CLEAN_RATIO * noise);
  }
}
