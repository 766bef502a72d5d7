package io.unecho.offline.input;

import io.unecho.EchoCanceller;
import io.unecho.audio.AudioFile;
import io.unecho.audio.AudioSource;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.transform.Fork;
import io.unecho.text.Notes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A far end and a microphone that belong together.
 *
 * @param eachChannel whether the microphone's channels are cleaned one by one, and all kept
 * @param notes what there is to say of how the two were chosen
 */
public record Recording(Signal far, Signal mic, boolean eachChannel, Notes notes) {
  public Recording(AudioInput far, AudioInput mic) {
    this(new Signal(far), new Signal(mic), false, Notes.NONE);
  }

  public boolean rereadable() {
    return mic.input().rereadable() && far.input().rereadable();
  }

  /** For work that reads a recording more than once. */
  public void requireFiles() {
    mic.input().requireFile();
    far.input().requireFile();
  }

  /** Throws IllegalArgumentException if writing there would replace an input. */
  public void requireOtherThan(Path output) throws IOException {
    AudioInput written = new AudioInput(output);
    if (written.sameFileAs(far.input()) || written.sameFileAs(mic.input())) {
      throw new IllegalArgumentException(output + " is also an input: choose another output");
    }
  }

  /** Whether both are the same channels of the same file. */
  public boolean oneSignal() throws IOException {
    return far.input().sameFileAs(mic.input())
        && far.equals(
            new Signal(far.input().withTrack(mic.input().track()), mic.channel(), mic.others()));
  }

  public Opened open() throws IOException {
    AudioFile micFile = mic.input().open();
    AudioFile farFile = micFile;
    try {
      if (!rereadable() && far.input().equals(mic.input())) {
        if (micFile.tracks().size() > 1) {
          throw new IllegalArgumentException(
              mic.input().name()
                  + " is a stream with several audio tracks, which must be read twice to choose"
                  + " from: save it to a file first");
        }
        Fork fork = new Fork(micFile);
        return new Opened(micFile, micFile, far.pick(fork.branch()), mic.pick(fork.branch()));
      }
      farFile = far.input().open();
      return new Opened(farFile, micFile, far.pick(farFile), mic.pick(micFile));
    } catch (IOException | IllegalArgumentException e) {
      micFile.close();
      farFile.close();
      throw e;
    }
  }

  /** The files, and the two signals in them as they are stored. */
  public record Opened(AudioFile farFile, AudioFile micFile, AudioSource far, AudioSource mic)
      implements Closeable {
    /** The rate that the canceller runs at: the microphone's, if it can. */
    public int rateHz() {
      return Math.max(EchoCanceller.MIN_RATE_HZ, Math.min(EchoCanceller.MAX_RATE_HZ, mic.rateHz()));
    }

    /** What was wrong with the files, once they have been read. */
    public List<String> damage() throws IOException {
      List<String> warnings = new ArrayList<>(micFile.warnings());
      warnings.addAll(farFile.warnings());
      return warnings;
    }

    @Override
    public void close() throws IOException {
      try (farFile) {
        micFile.close();
      }
    }
  }
}
