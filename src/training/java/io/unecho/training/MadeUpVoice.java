package io.unecho.training;

/**
 * Syllables from a buzz or a breath and a few resonances. Whispers, speech aids and voice changers
 * are like no recorded speaker, and must be kept all the same.
 */
record MadeUpVoice(Studio studio) {
  float[] talk(int from) {
    Dice dice = studio.dice();
    double pitch = dice.ratio(70, 380);
    double voicedShare = dice.chance(0.2) ? 0 : dice.between(0.5, 1);
    double tilt = dice.between(0, 9);
    float[] talk = studio.silence();
    for (int at = from; at < talk.length; ) {
      int count = studio.samples(dice.ratio(0.06, 0.45));
      boolean voiced = dice.chance(voicedShare);
      float[] source = voiced ? buzz(count, pitch * dice.ratio(0.75, 1.3)) : studio.hiss(count);
      float[] syllable = shape(source, tilt, voiced ? dice.ratio(60, 250) : dice.ratio(150, 1200));
      Sounds.addAt(talk, at, syllable, dice.decibels(-10, 0) * (voiced ? 1 : 0.5));
      at += count + (dice.chance(0.2) ? studio.samples(dice.ratio(0.05, 3)) : 0);
    }
    return talk;
  }

  private float[] buzz(int count, double pitch) {
    Dice dice = studio.dice();
    double glide = dice.between(-0.3, 0.3) / count;
    float[] buzz = Sounds.scale(studio.hiss(count), dice.decibels(-55, -25));
    for (double at = 0; at < count; at += studio.rateHz() / (pitch * (1 + glide * at))) {
      buzz[(int) at] += 1;
    }
    return buzz;
  }

  /** The resonances fall by {@code tilt} decibels from one to the next. */
  private float[] shape(float[] source, double tilt, double widthHz) {
    Dice dice = studio.dice();
    float[] syllable = new float[source.length];
    double hertz = dice.ratio(250, 1300);
    for (int formant = 0; formant < 5; formant++) {
      double size = dice.decibels(-6 - tilt * formant, -tilt * formant);
      Sounds.add(syllable, studio.bandPass(source.clone(), hertz, widthHz), size);
      hertz += dice.between(400, 1300);
    }
    double edge = dice.between(0.2, 1.5);
    int count = source.length;
    Sounds.multiply(syllable, Sounds.of(count, i -> Math.pow(Math.sin(Math.PI * i / count), edge)));
    return Sounds.atLevel(syllable, 1);
  }
}
