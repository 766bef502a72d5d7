package io.unecho.training;

/** What either end may say, sing or play. Each is a new signal of no particular level. */
record Voices(Studio studio, Corpus corpus) {
  /** Spurts of one speaker's talk from a sample on, with pauses of up to so many seconds. */
  float[] talk(Speaker speaker, int from, double longestPause) {
    Dice dice = studio.dice();
    double speed = dice.chance(0.3) ? 1 : dice.ratio(0.8, 1.15);
    float[] talk = studio.silence();
    for (int at = from; at < talk.length; ) {
      int count = Math.min(talk.length, studio.samples(dice.ratio(0.6, 12)));
      float[] spurt = Corpus.excerpt(studio, speaker.speech(), count, speed);
      Sounds.addAt(talk, at, faded(spurt, 0.02), dice.decibels(-4, 4));
      at += count + studio.samples(dice.between(0.03, longestPause));
    }
    return talk;
  }

  /** Held notes, from a pure tone or a whistle to a sung vowel. */
  float[] notes(int from) {
    Dice dice = studio.dice();
    boolean pure = dice.chance(0.45);
    float[] notes = studio.silence();
    for (int at = from; at < notes.length; ) {
      int count = Math.min(notes.length, studio.samples(dice.ratio(0.4, 14)));
      double pitch = pure ? dice.ratio(250, 3000) : dice.ratio(90, 700);
      float[] note = note(count, pitch, pure, dice.chance(0.5) ? 0 : dice.between(0, 0.03));
      Sounds.addAt(notes, at, faded(note, dice.ratio(0.002, 0.1)), dice.decibels(-4, 4));
      at += count + studio.samples(dice.ratio(0.01, 2));
    }
    return notes;
  }

  /** One note, with a vibrato of this share of its pitch. */
  float[] note(int count, double pitch, boolean pure, double vibrato) {
    Dice dice = studio.dice();
    int partials = pure ? 1 : (int) Math.min(40, 0.45 * studio.rateHz() / pitch);
    double slope = dice.between(0.7, 2);
    float[] sizes = Sounds.of(partials, n -> dice.decibels(-6, 6) / Math.pow(n + 1, slope));
    int points = 2048;
    float[] cycle = new float[points + 1];
    for (int n = 0; n < partials; n++) {
      double phase = dice.between(0, 2 * Math.PI);
      for (int i = 0; i <= points; i++) {
        cycle[i] += (float) (sizes[n] * Math.sin(2 * Math.PI * (n + 1) * i / points + phase));
      }
    }
    double sway = 2 * Math.PI * dice.between(4, 7) / studio.rateHz();
    double step = pitch / studio.rateHz();
    return Sounds.of(
        count,
        i -> {
          double at = step * (i + vibrato * (1 - Math.cos(sway * i)) / sway) % 1 * points;
          return cycle[(int) at] + at % 1 * (cycle[(int) at + 1] - cycle[(int) at]);
        });
  }

  /** Chimes, beeps and pairs of tones. */
  float[] chimes(int from) {
    Dice dice = studio.dice();
    float[] chimes = studio.silence();
    for (int at = from; at < chimes.length; at += studio.samples(dice.ratio(0.2, 5))) {
      int count = studio.samples(dice.ratio(0.08, 2.5));
      double decay = dice.chance(0.4) ? 0 : dice.between(2, 12) / studio.rateHz();
      for (int tone = dice.under(3); tone >= 0; tone--) {
        float[] ring = note(count, dice.ratio(300, 3000), true, 0);
        Sounds.multiply(ring, Sounds.of(count, i -> Math.exp(-decay * i)));
        Sounds.addAt(chimes, at, faded(ring, 0.002), dice.decibels(-8, 0));
      }
    }
    return chimes;
  }

  /** An alarm or a ringing tone: the same beeps over and over, until a sample. */
  float[] alarm(int from, int to) {
    Dice dice = studio.dice();
    int count = studio.samples(dice.ratio(0.05, 2));
    double pitch = dice.ratio(350, 2500);
    double warble = dice.chance(0.2) ? dice.between(0.02, 0.2) : 0;
    float[] beep = note(count, pitch, dice.chance(0.6), warble);
    if (dice.chance(0.4)) {
      Sounds.add(beep, note(count, pitch * dice.ratio(1.04, 1.8), true, 0), 1);
    }
    faded(beep, dice.ratio(0.001, 0.01));
    int step = count + (int) (count * dice.between(0.1, 1));
    int beeps = 1 + dice.under(5);
    int rest = studio.samples(dice.ratio(0.1, 2));
    float[] alarm = studio.silence();
    for (int at = from, n = 1; at < to; at += step + (n++ % beeps == 0 ? rest : 0)) {
      Sounds.addAt(alarm, at, beep, 1);
    }
    return alarm;
  }

  /** A buzz, a burst of noise and a pause, over and over, as the test signals of lines are. */
  float[] bursts(int from) {
    Dice dice = studio.dice();
    float[] buzz = note(studio.samples(dice.between(0.03, 0.1)), dice.ratio(100, 400), false, 0);
    float[] noise = studio.hiss(studio.samples(dice.between(0.1, 0.3)));
    studio.lowPass(noise, dice.ratio(600, 4000), 1);
    Sounds.atLevel(noise, Math.sqrt(Sounds.powers(buzz, buzz.length)[0]));
    int period = buzz.length + noise.length + studio.samples(dice.between(0.03, 0.2));
    float[] bursts = studio.silence();
    int sign = 1;
    for (int at = from; at < bursts.length; at += period) {
      Sounds.addAt(Sounds.addAt(bursts, at, buzz, sign), at + buzz.length, noise, sign);
      sign = -sign;
    }
    return bursts;
  }

  /** A piece of music, or a melody of held notes where the corpus has none. */
  float[] music(int from) {
    Dice dice = studio.dice();
    if (corpus.music().isEmpty()) {
      return notes(from);
    }
    float[] piece =
        Corpus.excerpt(studio, dice.oneOf(corpus.music()), studio.length(), dice.ratio(0.8, 1.4));
    return Sounds.addAt(studio.silence(), from, piece, 1);
  }

  float[] faded(float[] sound, double seconds) {
    int span = Math.min(sound.length / 2, studio.samples(seconds));
    for (int i = 0; i < span; i++) {
      sound[i] *= (float) i / span;
      sound[sound.length - 1 - i] *= (float) i / span;
    }
    return sound;
  }
}
