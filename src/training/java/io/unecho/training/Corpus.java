package io.unecho.training;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The recordings that scenes are made of. A speaker who said much is listed several times. */
record Corpus(
    List<Speaker> speakers, List<float[]> noises, List<float[]> music, List<float[]> rooms) {
  static final int RATE_HZ = 16000;

  /** One speaker and one room in so many are kept aside for validation. */
  private static final int ASIDE = 12;

  /** Reads the folders speech, noise, music and rooms, of raw little-endian floats. */
  static Corpus read(Path folder, boolean validation) throws IOException {
    List<Speaker> speakers = new ArrayList<>();
    for (float[] recording : readAll(share(list(folder.resolve("speech")), validation))) {
      Speaker speaker = Speaker.of(recording);
      double seconds = (double) speaker.speech().length / RATE_HZ;
      for (int copy = 0; seconds > 2 && copy < Math.cbrt(seconds); copy++) {
        speakers.add(speaker);
      }
    }
    return new Corpus(
        speakers,
        readAll(list(folder.resolve("noise"))),
        readAll(list(folder.resolve("music"))),
        readAll(share(list(folder.resolve("rooms")), validation)));
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static List<Path> share(List<Path> files, boolean validation) {
    return files.stream().filter(file -> (files.indexOf(file) % ASIDE == 0) == validation).toList();
  }

  private static List<float[]> readAll(List<Path> files) throws IOException {
    List<float[]> signals = new ArrayList<>();
    for (Path file : files) {
      FloatBuffer samples =
          ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
      float[] signal = new float[samples.remaining()];
      samples.get(signal);
      signals.add(signal);
    }
    return signals;
  }

  /** So many samples from anywhere in a recording, which goes round, played at a speed. */
  static float[] excerpt(Studio studio, float[] recording, int count, double speed) {
    double step = speed * RATE_HZ / studio.rateHz();
    int start = studio.dice().under(recording.length);
    float[] piece =
        Sounds.of((int) (count * step) + 64, i -> recording[(start + i) % recording.length]);
    if (step > 1.05) {
      new Studio(studio.dice(), RATE_HZ, piece.length).lowPass(piece, 0.46 * RATE_HZ / step, 4);
    }
    return Sounds.read(piece, count, i -> 16 + i * step);
  }
}
