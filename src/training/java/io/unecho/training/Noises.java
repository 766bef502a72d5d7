package io.unecho.training;

/** A room's background: hiss and fans, recorded noise, hum, keys, knocks and handling. */
record Noises(Studio studio, Corpus corpus) {
  /** The steady part is at {@code level}. What comes and goes may be as loud as {@code voice}. */
  float[] background(double level, double voice) {
    Dice dice = studio.dice();
    float[] noise = Sounds.atLevel(fan(), level);
    if (dice.chance(0.3)) {
      float[] recording = dice.oneOf(corpus.noises());
      float[] recorded = Corpus.excerpt(studio, recording, noise.length, dice.ratio(0.6, 1.3));
      Sounds.atLevel(studio.colour(recorded, 10), Math.min(voice, level * dice.decibels(-5, 18)));
      Sounds.add(noise, recorded, 1);
    }
    if (dice.chance(0.2)) {
      Sounds.add(noise, Sounds.atLevel(hum(), level), dice.decibels(-12, 8));
    }
    if (dice.chance(0.12)) {
      Sounds.add(noise, taps(dice.ratio(2, 10), 800, 7000, 0.012), voice * dice.decibels(-25, 5));
    }
    if (dice.chance(0.2)) {
      Sounds.add(noise, taps(dice.ratio(0.2, 2), 60, 5000, 0.05), voice * dice.decibels(-25, 8));
    }
    if (dice.chance(0.12)) {
      float[] rumble = studio.lowPass(studio.hiss(noise.length), dice.ratio(30, 300), 1);
      Sounds.multiply(rumble, studio.wanderingGain(dice.ratio(1, 12), 10));
      Sounds.add(noise, Sounds.atLevel(rumble, voice), dice.decibels(-28, 0));
    }
    if (dice.chance(0.08)) {
      double seconds = dice.ratio(0.01, 2);
      Sounds.multiply(noise, studio.step(studio.moment(), seconds, 1, dice.decibels(-30, 12)));
    }
    if (dice.chance(0.14)) {
      // A fan is switched on or off.
      int before = dice.under(2);
      float[] running = studio.step(studio.moment(), dice.ratio(0.005, 1), before, 1 - before);
      double loud = Math.min(voice / 3, level * dice.decibels(6, 30));
      Sounds.add(noise, Sounds.multiply(Sounds.atLevel(fan(), loud), running), 1);
    }
    return noise;
  }

  /** Steady noise of any colour. */
  float[] fan() {
    Dice dice = studio.dice();
    float[] white = studio.hiss(studio.length());
    float[] noise = Sounds.atLevel(studio.lowPass(white.clone(), dice.ratio(60, 4000), 1), 1);
    return studio.colour(Sounds.add(noise, white, dice.decibels(-30, 0)), 12);
  }

  /** The mains and its harmonics, or a motor's whine. */
  private float[] hum() {
    Dice dice = studio.dice();
    double hertz = dice.chance(0.7) ? 50 + 10 * dice.under(2) : dice.ratio(80, 2500);
    int period = (int) Math.max(3, studio.rateHz() / hertz);
    float[] cycle = studio.hiss(period);
    float[] hum = Sounds.of(studio.length(), i -> cycle[i % period]);
    return studio.highPass(studio.lowPass(hum, hertz * dice.ratio(1, 30), 1), 30, 1);
  }

  /** Clicks that ring out, so many a second, in runs. */
  private float[] taps(double perSecond, double lowHz, double highHz, double ringSeconds) {
    Dice dice = studio.dice();
    float[] taps = studio.silence();
    for (int at = dice.under(studio.samples(3)); at < taps.length; ) {
      double ring = studio.samples(ringSeconds * dice.ratio(0.1, 1.5));
      float[] tap = Sounds.of((int) (7 * ring) + 8, i -> dice.normal() * Math.exp(-i / ring));
      studio.colour(studio.lowPass(tap, dice.ratio(lowHz, highHz), 1), 15);
      Sounds.addAt(taps, at, tap, dice.decibels(-12, 3));
      at +=
          studio.samples(dice.chance(0.1) ? dice.between(0.5, 3) : dice.ratio(0.3, 2) / perSecond);
    }
    return Sounds.atLevel(taps, 1);
  }
}
