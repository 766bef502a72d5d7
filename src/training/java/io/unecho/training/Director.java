package io.unecho.training;

import io.unecho.Algorithm;
import io.unecho.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws one scene: who talks when, on what device, and how the canceller is set. */
final class Director {
  /** Besides 16 kHz, the filter runs at rates like these. */
  private static final List<Integer> OTHER_RATES = List.of(8000, 8000, 11025, 12000, 14700, 22050);

  private final Corpus corpus;
  private final Dice dice;
  private final Studio studio;
  private final Voices voices;
  private final Noises noises;
  private final EchoPath path;
  private final boolean line;
  private final double voiceLevel;

  Director(Corpus corpus, long seed, int blocks) {
    this.corpus = corpus;
    dice = new Dice(seed);
    line = dice.chance(0.06);
    int rateHz = line ? 8000 : dice.chance(0.12) ? dice.oneOf(OTHER_RATES) : Corpus.RATE_HZ;
    studio = new Studio(dice, rateHz, blocks * (rateHz < 14600 ? 64 : 128));
    voices = new Voices(studio, corpus);
    noises = new Noises(studio, corpus);
    path = new EchoPath(studio, corpus);
    voiceLevel = dice.decibels(-46, -14);
  }

  Scene scene() {
    Speaker near = dice.oneOf(corpus.speakers());
    for (int tries = 0; !near.clean() && tries < 20; tries++) {
      near = dice.oneOf(corpus.speakers());
    }
    boolean silentFarEnd = dice.chance(0.03);
    Song song =
        !line && dice.chance(0.05)
            ? new Song(studio, voices, dice.chance(0.5) ? 0 : studio.moment() / 2)
            : null;
    float[] far = silentFarEnd ? studio.silence() : farEnd(near, song);
    float[] voice = dice.chance(line ? 0.5 : 0.18) ? studio.silence() : nearEnd(near, song);
    float[] echo = silentFarEnd || dice.chance(0.09) ? studio.silence() : echo(far);
    double noiseLevel =
        voiceLevel * (dice.chance(0.75) ? dice.decibels(-62, -22) : dice.decibels(-25, -3));
    float[] noise =
        dice.chance(0.04) ? studio.silence() : noises.background(noiseLevel, voiceLevel);
    float[][] parts = {voice, noise, echo};
    if (!line) {
      new Microphone(studio).process(parts, far);
    }
    if (!line && dice.chance(0.05)) {
      new Interruptions(studio).loseCycles(far, parts[0], parts[1], parts[2]);
    }
    float[] mic = Sounds.clip(Microphone.sum(parts), 1);
    Settings settings = settings();
    boolean asFile = !line && settings.helper() && dice.chance(0.1);
    return new Scene(studio.rateHz(), settings, asFile, far, mic, parts[0], parts[1], voiceLevel);
  }

  private float[] farEnd(Speaker near, @Nullable Song song) {
    int from = dice.chance(0.3) ? 0 : studio.samples(dice.ratio(0.05, 3));
    float[] far;
    if (song != null) {
      far = song.played();
    } else if (dice.chance(line ? 0.6 : 0.01)) {
      far = voices.bursts(from);
    } else if (dice.chance(0.05)) {
      // Ringing may end in a call.
      int answered = dice.chance(0.5) ? studio.length() : studio.moment();
      far = Sounds.atLevel(voices.alarm(from, answered), 1);
      Sounds.add(far, voices.talk(dice.oneOf(corpus.speakers()), answered, 1), 1);
    } else if (dice.chance(0.05)) {
      far = dice.chance(0.75) ? voices.chimes(from) : voices.notes(from);
    } else if (dice.chance(0.07)) {
      far = voices.music(from);
    } else if (dice.chance(0.05)) {
      far = new MadeUpVoice(studio).talk(from);
    } else {
      // Voices that are alike are the hardest to tell apart.
      Speaker speaker = dice.chance(0.04) ? near : dice.oneOf(corpus.speakers());
      far = studio.colour(voices.talk(speaker, from, dice.ratio(0.2, 3)), dice.between(0, 10));
      far = dice.chance(0.25) ? Sounds.convolve(far, path.room()) : far;
    }
    double level = dice.decibels(-36, -14);
    Sounds.atLevel(far, level);
    if (dice.chance(line ? 0.2 : 0.7)) {
      Sounds.add(far, noises.background(level * dice.decibels(-60, -12), level / 8), 1);
    }
    if (dice.chance(0.12)) {
      studio.lowPass(far, dice.ratio(3200, 7500), 5);
    }
    return Sounds.clip(far, 1);
  }

  private float[] nearEnd(Speaker speaker, @Nullable Song song) {
    int from = dice.chance(0.4) ? studio.samples(dice.between(0, 0.8)) : studio.moment() * 3 / 4;
    float[] voice;
    if (song != null) {
      voice = song.sung(from);
    } else if (dice.chance(0.04)) {
      voice = voices.notes(Math.max(from, studio.samples(1)));
    } else if (dice.chance(line ? 0.5 : 0)) {
      voice = voices.bursts(studio.moment());
      Sounds.multiply(voice, studio.step(studio.moment() + studio.length() / 4, 0, 1, 0));
    } else if (dice.chance(0.07)) {
      voice = new MadeUpVoice(studio).talk(from);
    } else {
      voice = voices.talk(speaker, from, dice.ratio(0.2, 6));
    }
    if (dice.chance(0.4)) {
      voice = Sounds.convolve(voice, path.room());
    }
    studio.highPass(studio.colour(voice, dice.between(0, 10)), dice.ratio(40, 200), 1);
    return Sounds.atLevel(voice, voiceLevel);
  }

  private float[] echo(float[] far) {
    double level =
        Math.min(
            0.25, voiceLevel * (dice.chance(0.7) ? dice.decibels(-8, 14) : dice.decibels(-30, 24)));
    if (line) {
      return Sounds.atLevel(path.lineEcho(far), level);
    }
    boolean ideal = dice.chance(0.25);
    float[] played = ideal || dice.chance(0.15) ? far : new Loudspeaker(studio).distort(far);
    if (dice.chance(0.08)) {
      Interruptions breaks = new Interruptions(studio);
      played = Sounds.multiply(dice.chance(0.5) ? breaks.standby(far) : breaks.dropouts(), played);
    }
    float[] echo = path.echo(played, ideal);
    if (!ideal && dice.chance(0.3)) {
      // Some devices suppress while only the far end talks, and let a near voice through.
      echo = new SpectralGate(studio, echo).apply(echo);
      echo = dice.chance(0.25) ? Sounds.convolve(echo, path.room()) : echo;
    }
    if (!ideal && dice.chance(0.2)) {
      Sounds.multiply(echo, studio.wanderingGain(dice.ratio(0.3, 40), dice.between(1, 7)));
    }
    if (!ideal && dice.chance(0.1)) {
      Sounds.multiply(echo, new Dynamics(studio).bursts());
    }
    if (!ideal && dice.chance(0.08)) {
      Sounds.multiply(echo, new Dynamics(studio).gate(echo));
    }
    return Sounds.atLevel(echo, level);
  }

  private Settings settings() {
    Settings.Builder settings = Settings.builder().suppress(false).helper(!dice.chance(0.03));
    if (line) {
      return settings.tailMs(24).maxDelayMs(128).correctDrift(false).expectEcho(true).build();
    }
    if (dice.chance(0.15)) {
      settings.tailMs(dice.ratio(32, 600));
    }
    if (dice.chance(0.02)) {
      settings.algorithm(Algorithm.LAGUERRE).laguerreOrder(256);
    }
    return settings.expectEcho(dice.chance(0.04)).build();
  }
}
