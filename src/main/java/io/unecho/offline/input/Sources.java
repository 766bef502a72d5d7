package io.unecho.offline.input;

import io.unecho.audio.AudioFile;
import io.unecho.audio.file.AudioInput;
import io.unecho.text.Notes;
import java.io.IOException;
import java.util.List;

/**
 * The inputs as a user names them, from which a {@link Recording} is put together.
 *
 * @param oneFile whether the two were given as one file
 */
public record Sources(Wish far, Wish mic, boolean oneFile, boolean eachChannel) {
  /** A track or channel that the user has not chosen. */
  public static final int ANY = Signal.ALL;

  /** Unless the user says otherwise, this channel of a single track is the microphone. */
  private static final int MIC_CHANNEL = 1;

  /** An input, and the track and channel of it that were asked for, from 0. */
  public record Wish(AudioInput input, int track, int channel) {
    public Wish(AudioInput input) {
      this(input, ANY, ANY);
    }

    private Signal inTrack(int chosen) {
      return new Signal(input.withTrack(Math.max(0, chosen)), channel, false);
    }
  }

  /** Throws IOException, with the file's tracks, where it is not clear which to take. */
  public Recording recording() throws IOException {
    boolean twice = !oneFile && far.input.sameFileAs(mic.input);
    boolean byHand = far.track != mic.track || far.channel != mic.channel;
    Notes notes =
        twice && !byHand
            ? Notes.warn(
                "The far end and the microphone are the same file. Give each its own, or give one"
                    + " that holds both as --in.")
            : Notes.NONE;
    boolean tracksChosen = far.track != ANY && mic.track != ANY;
    List<String> tracks = (oneFile || twice) && !tracksChosen ? tracksOf(mic.input) : List.of();
    if (tracks.size() > 1) {
      TrackChoice choice = TrackChoice.among(mic.input, tracks, far.track, mic.track);
      return new Recording(
          far.inTrack(choice.far()),
          mic.inTrack(choice.mic()),
          eachChannel,
          notes.and(Notes.found(choice.sentence(tracks))));
    }
    if (oneFile && Math.max(0, far.track) == Math.max(0, mic.track)) {
      return byChannels(mic.input.withTrack(Math.max(0, mic.track)));
    }
    if (oneFile) {
      mic.input.requireFile();
    }
    return new Recording(
        far.inTrack(far.track),
        mic.inTrack(mic.track),
        eachChannel,
        notes.and(firstOfMany(far, "--far-track")).and(firstOfMany(mic, "--mic-track")));
  }

  private Recording byChannels(AudioInput input) {
    if (far.channel != ANY && far.channel == mic.channel) {
      throw new IllegalArgumentException(
          "channel " + (mic.channel + 1) + " cannot be both far end and microphone: choose two");
    }
    int micChannel = mic.channel == ANY && far.channel == ANY ? MIC_CHANNEL : mic.channel;
    return new Recording(
        new Signal(input, far.channel == ANY ? micChannel : far.channel, far.channel == ANY),
        new Signal(input, micChannel == ANY ? far.channel : micChannel, micChannel == ANY),
        eachChannel,
        Notes.NONE);
  }

  private static Notes firstOfMany(Wish wish, String flag) throws IOException {
    List<String> tracks = wish.track == ANY ? tracksOf(wish.input) : List.of();
    return tracks.size() < 2
        ? Notes.NONE
        : Notes.warn(
            "%s has %d audio tracks, and the first was used: %s. %s chooses another."
                .formatted(wish.input.name(), tracks.size(), TrackChoice.list(tracks), flag));
  }

  /** None for a stream, which cannot be looked at first. */
  private static List<String> tracksOf(AudioInput input) throws IOException {
    if (!input.rereadable()) {
      return List.of();
    }
    try (AudioFile file = input.open()) {
      return file.tracks();
    }
  }
}
