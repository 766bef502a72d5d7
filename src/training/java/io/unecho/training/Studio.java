package io.unecho.training;

/** What all parts of one scene share: its draws, its rate and its length, and tone controls. */
record Studio(Dice dice, int rateHz, int length) {
  private static final double FLAT_Q = Math.sqrt(0.5);

  int samples(double seconds) {
    return (int) (seconds * rateHz);
  }

  float[] silence() {
    return new float[length];
  }

  float[] hiss(int count) {
    return Sounds.of(count, i -> dice.normal());
  }

  /** A moment in the scene, away from its ends. */
  int moment() {
    return (int) (length * dice.between(0.15, 0.85));
  }

  /** A random curve of unit size that turns about so often a second. */
  float[] wander(double hertz) {
    int hop = Math.max(1, samples(1 / hertz));
    return Sounds.curve(hiss(length / hop + 2), hop, length);
  }

  /** A gain that wanders by about so many decibels. */
  float[] wanderingGain(double hertz, double decibels) {
    int hop = Math.max(1, samples(1 / hertz));
    float[] knots = Sounds.of(length / hop + 2, i -> Math.pow(10, decibels * dice.normal() / 20));
    return Sounds.curve(knots, hop, length);
  }

  /** A gain that goes from one value to another at a moment, over so many seconds. */
  float[] step(int at, double seconds, double before, double after) {
    double span = Math.max(1, samples(seconds));
    return Sounds.of(
        length, i -> before + (after - before) * Math.max(0, Math.min(1, (i - at) / span)));
  }

  /** In place: a few random peaks and dips of up to so many decibels. */
  float[] colour(float[] signal, double decibels) {
    for (int peak = 0; peak < 3; peak++) {
      double root = Math.sqrt(dice.decibels(-decibels, decibels));
      double angle = angle(dice.ratio(150, 7000));
      double alpha = Math.sin(angle) / (2 * dice.ratio(0.3, 2));
      double middle = -2 * Math.cos(angle);
      biquad(signal, 1 + alpha * root, middle, 1 - alpha * root, angle, alpha / root);
    }
    return signal;
  }

  /** In place, by 12 dB an octave for each section. */
  float[] highPass(float[] signal, double hertz, int sections) {
    double angle = angle(hertz);
    double side = (1 + Math.cos(angle)) / 2;
    for (int section = 0; section < sections; section++) {
      biquad(signal, side, -2 * side, side, angle, Math.sin(angle) / (2 * FLAT_Q));
    }
    return signal;
  }

  float[] lowPass(float[] signal, double hertz, int sections) {
    double angle = angle(hertz);
    double side = (1 - Math.cos(angle)) / 2;
    for (int section = 0; section < sections; section++) {
      double q = 0.5 / Math.cos(Math.PI * (2 * section + 1) / (4 * sections));
      biquad(signal, side, 2 * side, side, angle, Math.sin(angle) / (2 * q));
    }
    return signal;
  }

  float[] bandPass(float[] signal, double hertz, double widthHz) {
    double alpha = Math.sin(angle(hertz)) * widthHz / (2 * hertz);
    biquad(signal, alpha, 0, -alpha, angle(hertz), alpha);
    return signal;
  }

  private double angle(double hertz) {
    return Math.PI * Math.min(0.95, 2 * hertz / rateHz);
  }

  private static void biquad(
      float[] signal, double b0, double b1, double b2, double angle, double alpha) {
    double a1 = -2 * Math.cos(angle);
    double scale = 1 / (1 + alpha);
    double first = 0;
    double second = 0;
    for (int i = 0; i < signal.length; i++) {
      // The offset keeps the state from turning denormal in silence.
      double in = signal[i] + 1e-18;
      double out = scale * (b0 * in + first);
      first = b1 * in - a1 * out + second;
      second = b2 * in - (1 - alpha) * out;
      signal[i] = Math.abs(out) < 1e-12 ? 0 : (float) out;
    }
  }
}
