package io.unecho.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Ways in which a loudspeaker or a busy computer breaks the sound off. */
record Interruptions(Studio studio) {
  private static final int HOP = 64;

  /** The gain of a loudspeaker that sleeps in each pause, and wakes late. */
  float[] standby(float[] far) {
    int waking = studio.samples(studio.dice().ratio(0.1, 1.5));
    float[] gain = Sounds.of(far.length, i -> 1);
    for (int start : prompts(far)) {
      close(gain, start, start + waking);
    }
    return studio.lowPass(gain, 100, 1);
  }

  /** The gain of a wireless link that drops out now and then. */
  float[] dropouts() {
    Dice dice = studio.dice();
    float[] gain = Sounds.of(studio.length(), i -> 1);
    for (int count = 1 + dice.under(6); count > 0; count--) {
      int at = studio.moment();
      close(gain, at, at + studio.samples(dice.ratio(0.02, 2)));
    }
    return gain;
  }

  private static void close(float[] gain, int from, int to) {
    for (int i = from; i < Math.min(to, gain.length); i++) {
      gain[i] = 0;
    }
  }

  /** In samples, the extra delay of a player that opens its output anew for each prompt. */
  float[] lagPerPrompt(float[] far) {
    int most = studio.samples(studio.dice().ratio(0.002, 0.15));
    float[] lag = studio.silence();
    for (int start : prompts(far)) {
      Arrays.fill(lag, start, lag.length, studio.dice().under(most));
    }
    return lag;
  }

  /** The samples at which the sound begins after a pause. */
  private List<Integer> prompts(float[] sound) {
    double quiet = Math.pow(Sounds.level(sound), 2) / 300;
    float[] powers = Sounds.powers(sound, HOP);
    int pause = studio.samples(0.4) / HOP;
    List<Integer> starts = new ArrayList<>();
    for (int hop = 0, last = -pause; hop < powers.length; hop++) {
      if (powers[hop] > quiet) {
        if (hop - last >= pause) {
          starts.add(hop * HOP);
        }
        last = hop;
      }
    }
    return starts;
  }

  /**
   * Cuts the same few milliseconds out of all signals, as a missed cycle of a sound server does.
   */
  void loseCycles(float[]... signals) {
    Dice dice = studio.dice();
    int cycle = studio.samples(dice.ratio(0.003, 0.04));
    for (int count = 1 + dice.under(6); count > 0; count--) {
      int at = studio.moment();
      for (float[] signal : signals) {
        System.arraycopy(signal, at + cycle, signal, at, Math.max(0, signal.length - at - cycle));
      }
    }
  }
}
