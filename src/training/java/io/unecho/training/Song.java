package io.unecho.training;

import java.util.ArrayList;
import java.util.List;

/** A melody that an instrument plays at the far end while someone sings along at the near end. */
final class Song {
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11, 12};

  private record Note(int at, int count, double pitch) {}

  private final Studio studio;
  private final Voices voices;
  private final List<Note> notes = new ArrayList<>();

  Song(Studio studio, Voices voices, int from) {
    this.studio = studio;
    this.voices = voices;
    Dice dice = studio.dice();
    double tonic = dice.ratio(100, 400);
    double beat = dice.ratio(0.2, 0.9);
    for (int at = from; at < studio.length(); ) {
      int count = studio.samples(beat * (1 + dice.under(3)));
      notes.add(new Note(at, count, tonic * Math.pow(2, SCALE[dice.under(SCALE.length)] / 12.0)));
      at += count + (dice.chance(0.12) ? studio.samples(dice.between(0.1, 1.5)) : 0);
    }
  }

  float[] played() {
    Dice dice = studio.dice();
    double decay = dice.chance(0.3) ? 0 : dice.ratio(0.5, 6) / studio.rateHz();
    boolean chords = dice.chance(0.4);
    float[] played = studio.silence();
    for (Note note : notes) {
      float[] sound = voices.note(note.count, note.pitch, false, 0);
      if (chords) {
        Sounds.add(sound, voices.note(note.count, note.pitch * 0.75, false, 0), 0.6);
      }
      Sounds.multiply(sound, Sounds.of(note.count, i -> Math.exp(-decay * i)));
      Sounds.addAt(played, note.at, voices.faded(sound, 0.005), dice.decibels(-4, 0));
    }
    return played;
  }

  /** The singer joins at a sample, in unison or at an interval, a little late and out of tune. */
  float[] sung(int from) {
    Dice dice = studio.dice();
    double interval = dice.oneOf(List.of(1.0, 1.0, 1.0, 0.5, 2.0, 1.5));
    double detuning = dice.ratio(0.001, 0.02);
    double vibrato = dice.chance(0.2) ? 0 : dice.ratio(0.003, 0.03);
    double lateS = dice.between(0, 0.25);
    float[] sung = studio.silence();
    for (Note note : notes) {
      if (note.at >= from && dice.chance(0.9)) {
        double pitch = note.pitch * interval * (1 + detuning * dice.normal());
        float[] vowel = studio.colour(voices.note(note.count, pitch, false, vibrato), 10);
        int at = note.at + studio.samples(lateS + dice.between(0, 0.06));
        Sounds.addAt(sung, at, voices.faded(vowel, dice.ratio(0.02, 0.1)), dice.decibels(-4, 2));
      }
    }
    return sung;
  }
}
