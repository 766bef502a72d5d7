package io.unecho.training;

/** What a cheap amplifier and a small loudspeaker do to the far end after it was tapped. */
record Loudspeaker(Studio studio) {
  float[] distort(float[] far) {
    Dice dice = studio.dice();
    float[] sound = Sounds.atLevel(far.clone(), 1);
    if (dice.chance(0.35)) {
      compress(sound);
    } else if (dice.chance(0.25)) {
      float[] bass = studio.lowPass(sound.clone(), dice.ratio(300, 2000), 1);
      Sounds.add(compress(Sounds.add(sound, bass, -1)), compress(bass), 1);
    }
    Sounds.atLevel(sound, 1);
    if (dice.chance(0.5)) {
      saturate(sound, dice.decibels(-24, 0), dice.chance(0.5) ? 0 : dice.between(0, 0.5));
    }
    if (dice.chance(0.2)) {
      Sounds.clip(sound, Sounds.level(sound) * dice.decibels(0, 14));
    }
    if (dice.chance(0.4)) {
      shake(sound);
    }
    return sound;
  }

  private float[] compress(float[] sound) {
    Dice dice = studio.dice();
    Dynamics dynamics = new Dynamics(studio);
    return Sounds.multiply(
        sound, dynamics.compression(sound, dice.ratio(0.001, 0.06), dice.ratio(0.03, 0.6)));
  }

  private static void saturate(float[] sound, double drive, double bias) {
    for (int i = 0; i < sound.length; i++) {
      double x = drive * sound[i] + bias;
      sound[i] = (float) (x / Math.sqrt(1 + x * x) - bias / Math.sqrt(1 + bias * bias));
    }
  }

  /** The cone's travel modulates the rest, and far out it rattles. */
  private void shake(float[] sound) {
    Dice dice = studio.dice();
    float[] travel = Sounds.atLevel(studio.lowPass(sound.clone(), dice.ratio(200, 900), 1), 1);
    double even = dice.decibels(-40, -12);
    double odd = dice.decibels(-45, -18);
    double rattle = dice.chance(0.4) ? Sounds.level(sound) * dice.decibels(-35, -8) : 0;
    double slack = dice.between(0.5, 2.5);
    for (int i = 0; i < sound.length; i++) {
      double x = travel[i];
      double buzz = rattle > 0 && x > slack ? rattle * (x - slack) * dice.normal() : 0;
      sound[i] = (float) (sound[i] * (1 + even * x) / (1 + odd * x * x) + buzz);
    }
  }
}
