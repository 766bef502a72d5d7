package io.unecho.offline.input;

import io.unecho.audio.AudioSource;
import io.unecho.audio.file.AudioInput;
import io.unecho.offline.survey.Direction;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Surveyor;
import io.unecho.offline.survey.WhitenedLowBand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which of a file's tracks are the far end and the microphone, from 0.
 *
 * @param heard whether the one's echo was found in the other
 */
record TrackChoice(int far, int mic, boolean heard) {
  private static final double SURVEYED_S = 600;

  /** The pairs grow with the square of the tracks. OBS writes up to six. */
  private static final int MOST_TRACKS = 8;

  /** Either track may be {@link Sources#ANY}. Throws IOException where no one pair stands out. */
  static TrackChoice among(AudioInput file, List<String> tracks, int far, int mic)
      throws IOException {
    file.withTrack(Math.max(0, Math.max(far, mic))).open().close();
    if (tracks.size() == 2 && far != mic) {
      int farTrack = far == Sources.ANY ? 1 - mic : far;
      return new TrackChoice(farTrack, 1 - farTrack, false);
    }
    List<WhitenedLowBand> lowBands = new ArrayList<>();
    try {
      for (int track = 0; track < tracks.size() && tracks.size() <= MOST_TRACKS; track++) {
        try (AudioSource source = file.withTrack(track).open()) {
          lowBands.add(WhitenedLowBand.of(source, 1, SURVEYED_S));
        }
      }
      List<TrackChoice> best = best(lowBands, far, mic);
      if (best.size() != 1) {
        throw new IOException(
            "it is not clear which track of %s holds another's echo: choose with --far-track and --mic-track from %s"
                .formatted(file.name(), list(tracks)));
      }
      return best.get(0);
    } finally {
      for (WhitenedLowBand lowBand : lowBands) {
        lowBand.close();
      }
    }
  }

  /**
   * A track that is a mix holds a copy of the far end, but is no microphone. As the far end it
   * serves only where no track has that alone.
   */
  private static List<TrackChoice> best(
      List<WhitenedLowBand> lowBands, int farWanted, int micWanted) throws IOException {
    List<TrackChoice> clean = new ArrayList<>();
    List<TrackChoice> withCrosstalk = new ArrayList<>();
    List<Integer> copies = new ArrayList<>();
    for (int far = 0; far < lowBands.size(); far++) {
      for (int mic = 0; mic < lowBands.size(); mic++) {
        if (far != mic && !copies.contains(far) && !copies.contains(mic)) {
          Survey survey = Surveyor.survey(lowBands.get(far), lowBands.get(mic));
          boolean wanted = fits(far, farWanted) && fits(mic, micWanted);
          if (wanted && !survey.echo().isEmpty() && !survey.echoMixed()) {
            (survey.crosstalk().isEmpty() ? clean : withCrosstalk)
                .add(new TrackChoice(far, mic, true));
          } else if (copy(survey) && mic != farWanted && mic != micWanted) {
            copies.add(mic);
          }
        }
      }
    }
    return (clean.isEmpty() ? withCrosstalk : clean)
        .stream().filter(one -> !copies.contains(one.far) && !copies.contains(one.mic)).toList();
  }

  private static boolean fits(int track, int wanted) {
    return wanted == Sources.ANY || track == wanted;
  }

  private static boolean copy(Survey survey) {
    return survey.onlyCrosstalk() && survey.crosstalk().orElseThrow().kind() == Direction.SAME;
  }

  static String list(List<String> tracks) {
    return IntStream.range(0, tracks.size())
        .mapToObj(track -> name(track, tracks))
        .collect(Collectors.joining(", "));
  }

  private static String name(int track, List<String> tracks) {
    return (track + 1) + " (" + tracks.get(track) + ")";
  }

  String sentence(List<String> tracks) {
    return (heard
            ? "Track %s holds the echo of track %s, so it was cleaned as the microphone."
            : "Track %s was cleaned as the microphone, with track %s as the far end.")
        .formatted(name(mic, tracks), name(far, tracks));
  }
}
