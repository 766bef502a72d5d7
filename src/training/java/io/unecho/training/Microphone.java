package io.unecho.training;

import java.util.Arrays;

/** What a device does to all that it hears. The parts stay apart, so that the voice is known. */
record Microphone(Studio studio) {
  void process(float[][] parts, float[] far) {
    Dice dice = studio.dice();
    Dynamics dynamics = new Dynamics(studio);
    if (dice.chance(0.06)) {
      SpectralGate gate = new SpectralGate(studio, sum(parts));
      double before = Sounds.level(sum(parts));
      Arrays.setAll(parts, part -> gate.apply(parts[part]));
      double makeUp = before / Sounds.level(sum(parts));
      Arrays.setAll(parts, part -> Sounds.scale(parts[part], makeUp));
    }
    if (dice.chance(0.12)) {
      float[] gain = dynamics.compression(sum(parts), dice.ratio(0.005, 0.3), dice.ratio(0.1, 3));
      apply(parts, Sounds.scale(gain, 1.5));
    }
    if (dice.chance(0.05)) {
      apply(parts, dynamics.gate(sum(parts)));
    }
    if (dice.chance(0.06)) {
      float[] mic = sum(parts);
      double limit = Sounds.level(mic) * dice.decibels(4, 16);
      apply(parts, Sounds.of(mic.length, i -> Math.min(1, limit / (Math.abs(mic[i]) + 1e-12))));
    }
    if (dice.chance(0.03)) {
      apply(parts, dynamics.ducking(far));
    }
    if (dice.chance(0.02)) {
      apply(parts, new Interruptions(studio).dropouts());
    }
    if (dice.chance(0.07)) {
      int from =
          dice.chance(0.5) ? studio.samples(Math.max(0, dice.between(-0.3, 0.5))) : studio.moment();
      int to = from + studio.samples(dice.ratio(0.1, 4));
      apply(parts, Sounds.of(studio.length(), i -> i >= from && i < to ? 0 : 1));
    }
    if (dice.chance(0.25)) {
      double hertz = dice.chance(0.3) ? dice.ratio(3300, 6000) : dice.between(6500, 7700);
      Arrays.setAll(parts, part -> studio.lowPass(parts[part], hertz, 5));
    }
  }

  static float[] sum(float[][] parts) {
    float[] sum = new float[parts[0].length];
    for (float[] part : parts) {
      Sounds.add(sum, part, 1);
    }
    return sum;
  }

  private static void apply(float[][] parts, float[] gain) {
    for (float[] part : parts) {
      Sounds.multiply(part, gain);
    }
  }
}
