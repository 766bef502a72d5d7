package io.unecho.training;

/** Gains that follow a signal's level, as the processing in devices sets them. */
record Dynamics(Studio studio) {
  private static final int HOP = 16;

  /** A compressor's gain, or with long times a gain control's. */
  float[] compression(float[] signal, double attackSeconds, double releaseSeconds) {
    Dice dice = studio.dice();
    double threshold = Sounds.level(signal) * dice.decibels(-20, 6);
    double slope = dice.between(0.3, 0.95);
    float[] level = envelope(signal, attackSeconds, releaseSeconds);
    return curve(Sounds.of(level.length, i -> Math.min(1, Math.pow(threshold / level[i], slope))));
  }

  /** A noise gate's gain. */
  float[] gate(float[] signal) {
    Dice dice = studio.dice();
    double threshold = Sounds.level(signal) * dice.decibels(-32, -10);
    double closed = dice.decibels(-50, -10);
    float[] level = envelope(signal, 0.003, dice.ratio(0.01, 0.1));
    return curve(
        Sounds.of(
            level.length, i -> Math.max(closed, Math.min(1, Math.pow(level[i] / threshold, 3)))));
  }

  /** The gain of a half-duplex device, which turns its microphone down while the far end talks. */
  float[] ducking(float[] far) {
    Dice dice = studio.dice();
    double threshold = Sounds.level(far) * dice.decibels(-25, -5);
    double closed = dice.decibels(-30, -6);
    float[] level = envelope(far, dice.ratio(0.005, 0.1), dice.ratio(0.02, 0.2));
    return curve(
        Sounds.of(
            level.length, i -> Math.max(closed, Math.min(1, Math.pow(threshold / level[i], 2)))));
  }

  /** The gain of a device whose own canceller holds the echo back, but lets it pass in bursts. */
  float[] bursts() {
    Dice dice = studio.dice();
    double closed = dice.decibels(-50, -12);
    double bar = dice.between(-0.5, 1.2);
    double steepness = dice.ratio(2, 30);
    float[] urge = studio.wander(dice.ratio(1, 12));
    return Sounds.of(urge.length, i -> Math.max(closed, Math.min(1, steepness * (urge[i] - bar))));
  }

  private float[] curve(float[] gains) {
    return Sounds.curve(gains, HOP, studio.length());
  }

  private float[] envelope(float[] signal, double attackSeconds, double releaseSeconds) {
    double attack = -Math.expm1(-HOP / (attackSeconds * studio.rateHz()));
    double release = -Math.expm1(-HOP / (releaseSeconds * studio.rateHz()));
    float[] levels = Sounds.powers(signal, HOP);
    double power = 0;
    for (int i = 0; i < levels.length; i++) {
      power += (levels[i] > power ? attack : release) * (levels[i] + 1e-18 - power);
      levels[i] = (float) Math.sqrt(power);
    }
    return levels;
  }
}
