package io.unecho.training;

import java.util.Arrays;

/** The way from the loudspeaker to the microphone: rooms, motion, changes, and two clocks. */
record EchoPath(Studio studio, Corpus corpus) {
  /** The echo of a sound. A {@code steady} path does not move, though it may still change. */
  float[] echo(float[] played, boolean steady) {
    Dice dice = studio.dice();
    float[] sound = voiced(played.clone());
    float[] echo = through(sound, dice.chance(0.06) ? hall() : room());
    if (!steady && dice.chance(0.13)) {
      echo = garbled(sound, echo);
    } else if (!steady && dice.chance(0.55)) {
      double size = dice.decibels(-32, 0);
      float[] spells = studio.wanderingGain(0.4, dice.between(0, 8));
      for (int part = 0; part < 2; part++) {
        float[] motion = Sounds.multiply(studio.wander(dice.ratio(0.2, 5)), spells);
        Sounds.add(echo, Sounds.multiply(through(sound, room()), motion), size / 2);
      }
    }
    if (dice.chance(0.14)) {
      int at = studio.moment();
      double seconds = dice.chance(0.6) ? 0 : dice.ratio(0.02, 1);
      float[] other = Sounds.multiply(through(sound, room()), studio.step(at, seconds, 0, 1));
      Sounds.multiply(echo, studio.step(at, seconds, 1, dice.chance(0.7) ? 0 : 1));
      Sounds.add(echo, other, dice.decibels(-6, 6));
    }
    return changeVolume(delay(echo, played, steady));
  }

  /** A path that changes faster than any filter learns, as when a device is waved about. */
  private float[] garbled(float[] sound, float[] steadyPart) {
    Dice dice = studio.dice();
    float[] echo = Sounds.scale(steadyPart, dice.decibels(-15, 3));
    double seconds = dice.ratio(0.1, 1.2);
    double hertz = dice.ratio(1, 15);
    for (int part = 0; part < 3; part++) {
      Sounds.add(
          echo, Sounds.multiply(through(sound, ringing(seconds)), studio.wander(hertz)), 0.6);
    }
    return Sounds.multiply(echo, studio.wanderingGain(dice.ratio(0.5, 5), dice.between(0, 9)));
  }

  /** Diffuse sound of about unit energy, that dies away by 60 dB in so many seconds. */
  private float[] ringing(double seconds) {
    double decay = studio.samples(seconds) / 6.9;
    double size = Math.sqrt(2 / decay);
    return Sounds.of(
        studio.samples(seconds), i -> size * studio.dice().normal() * Math.exp(-i / decay));
  }

  /** The echo of a telephone hybrid: short and linear. It may be switched for another. */
  float[] lineEcho(float[] far) {
    Dice dice = studio.dice();
    float[] echo = through(far, hybrid());
    if (dice.chance(0.5)) {
      int at = studio.moment();
      float[] other = dice.chance(0.3) ? echo.clone() : through(far, hybrid());
      Sounds.multiply(other, studio.step(at, 0, 0, dice.decibels(-12, 12)));
      Sounds.add(Sounds.multiply(echo, studio.step(at, 0, 1, 0)), other, 1);
    }
    return echo;
  }

  private float[] hybrid() {
    Dice dice = studio.dice();
    double decay = studio.samples(dice.ratio(0.0005, 0.002));
    float[] ring = Sounds.of(studio.samples(0.016), i -> dice.normal() * Math.exp(-i / decay));
    studio.lowPass(studio.highPass(studio.colour(ring, 8), 200, 1), 3400, 1);
    int delay = studio.samples(dice.ratio(0.001, 0.1));
    return Sounds.addAt(new float[delay + ring.length], delay, ring, 1);
  }

  private static float[] through(float[] sound, float[] response) {
    return Sounds.atLevel(Sounds.convolve(sound, response), 1);
  }

  private float[] voiced(float[] sound) {
    Dice dice = studio.dice();
    if (dice.chance(0.75)) {
      studio.highPass(sound, dice.ratio(80, 900), 1 + dice.under(2));
    }
    if (dice.chance(0.2)) {
      studio.lowPass(sound, dice.ratio(1500, 7000), 1 + dice.under(5));
    }
    if (dice.chance(0.2)) {
      Sounds.add(
          sound, studio.highPass(sound.clone(), dice.ratio(1500, 6000), 1), dice.decibels(0, 26));
    }
    return studio.colour(sound, dice.between(0, 18));
  }

  /** A room that rings for longer than the usual tail, with little direct sound. */
  private float[] hall() {
    Dice dice = studio.dice();
    float[] response = Sounds.scale(ringing(dice.ratio(0.8, 2.2)), dice.decibels(-6, 12));
    studio.lowPass(response, dice.ratio(2000, 7000), 1)[0] += 1;
    return response;
  }

  /** A measured or a made-up response, at any distance from the source. */
  float[] room() {
    Dice dice = studio.dice();
    if (dice.chance(0.35)) {
      float[] response = Sounds.scale(ringing(dice.ratio(0.12, 1.1)), dice.decibels(-18, 9));
      studio.lowPass(response, dice.ratio(2500, 9000), 1)[0] += 1;
      return response;
    }
    float[] measured = dice.oneOf(corpus.rooms());
    int peak = 0;
    for (int i = 0; i < measured.length; i++) {
      peak = Math.abs(measured[i]) > Math.abs(measured[peak]) ? i : peak;
    }
    int lead = Math.min(peak, 24);
    float[] response = Arrays.copyOfRange(measured, peak - lead, measured.length);
    float tail = dice.chance(0.5) ? 1 : (float) dice.decibels(-18, 6);
    for (int i = lead + 32; i < response.length; i++) {
      response[i] *= tail;
    }
    return response;
  }

  private float[] delay(float[] echo, float[] played, boolean steady) {
    Dice dice = studio.dice();
    double delay =
        studio.samples(dice.chance(0.08) ? dice.between(0, 0.95) : dice.ratio(0.004, 0.3));
    double drift = dice.chance(0.3) ? dice.normal() * 1e-4 : 0;
    float[] lateness = studio.silence();
    if (!steady && dice.chance(0.2)) {
      Sounds.add(lateness, studio.wander(dice.ratio(0.3, 8)), dice.ratio(0.02, 3));
    }
    for (int slip = !steady && dice.chance(0.15) ? 1 + dice.under(6) : 0; slip > 0; slip--) {
      Sounds.add(
          lateness, studio.step(studio.moment(), 0, 0, 1), dice.normal() * dice.ratio(1, 80));
    }
    if (dice.chance(0.05)) {
      double jump = Math.max(-delay, studio.samples(dice.between(-0.1, 0.2)));
      Sounds.add(lateness, studio.step(studio.moment(), 0, 0, 1), jump);
    }
    if (dice.chance(0.05)) {
      Sounds.add(lateness, new Interruptions(studio).lagPerPrompt(played), 1);
    }
    return Sounds.read(echo, echo.length, i -> i - Math.max(0, delay + drift * i + lateness[i]));
  }

  private float[] changeVolume(float[] echo) {
    Dice dice = studio.dice();
    if (dice.chance(0.1)) {
      Sounds.multiply(echo, studio.step(studio.moment(), 0.002, 1, dice.decibels(-14, 14)));
    }
    if (dice.chance(0.06)) {
      int before = dice.under(2);
      Sounds.multiply(echo, studio.step(studio.moment(), 0.002, before, 1 - before));
    }
    return echo;
  }
}
