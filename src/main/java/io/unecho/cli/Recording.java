package io.unecho.cli;

import io.unecho.EchoCanceller;
import io.unecho.audio.AudioInput;
import io.unecho.audio.AudioSource;
import io.unecho.audio.MixedSource;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmSource;
import io.unecho.audio.ResampledSource;
import io.unecho.audio.ShiftedSource;
import io.unecho.audio.SplitChannels;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A far end and a microphone that belong together.
 *
 * @param far null where the microphone's file holds the far end too
 * @param micChannel in such a file the microphone's channel, from 0; all others are the far end
 */
record Recording(@Nullable AudioInput far, AudioInput mic, int micChannel) {
  /** Two recorders are seldom stopped closer together than this. */
  private static final double LENGTH_SLACK_S = 0.5;

  Recording(AudioInput far, AudioInput mic) {
    this(far, mic, 0);
  }

  boolean rereadable() {
    return mic.rereadable() && (far == null || far.rereadable());
  }

  /** For work that reads a recording more than once. */
  void requireFiles() {
    fileOnly(mic);
    fileOnly(far == null ? mic : far);
  }

  static AudioInput fileOnly(AudioInput input) {
    if (!input.rereadable()
        && (AudioInput.isStandardStream(input.path()) || Files.exists(input.path()))
        && !Files.isDirectory(input.path())) {
      throw new IllegalArgumentException(
          input.name() + " is a stream, and this reads its input twice: save it to a file first");
    }
    return input;
  }

  String farName() {
    return (far == null ? mic : far).name();
  }

  Opened open() throws IOException {
    PcmSource micFile = mic.open();
    try {
      if (far != null) {
        PcmSource farFile = far.open();
        return new Opened(farFile, micFile, farFile, micFile);
      }
      SplitChannels split = new SplitChannels(micFile, micChannel);
      return new Opened(micFile, micFile, split.others(), split.chosen());
    } catch (IOException | IllegalArgumentException e) {
      micFile.close();
      throw e;
    }
  }

  /** The files, and the two signals in them as they are stored. */
  record Opened(PcmSource farFile, PcmSource micFile, AudioSource far, AudioSource mic)
      implements Closeable {
    /** The rate that the canceller runs at: the microphone's, if it can. */
    int rateHz() {
      return Math.max(EchoCanceller.MIN_RATE_HZ, Math.min(EchoCanceller.MAX_RATE_HZ, mic.rateHz()));
    }

    /** The far end as the canceller takes it, made later by {@code shiftS}. */
    AudioSource farForCanceller(double shiftS) {
      AudioSource atRate = ResampledSource.to(rateHz(), MixedSource.atMost(2, far));
      return new ShiftedSource(atRate, Math.round(shiftS * rateHz()));
    }

    AudioSource micForCanceller() {
      return ResampledSource.to(rateHz(), MixedSource.atMost(1, mic));
    }

    PcmFormat outputFormat() {
      return micFile.format().forOutput();
    }

    /** What was odd about the files, once they have been read. */
    List<String> warnings(double shiftS) {
      List<String> warnings = new ArrayList<>(micFile.warnings());
      if (!farFile.equals(micFile)) {
        warnings.addAll(farFile.warnings());
      }
      if (mic.channels() > 1) {
        warnings.add("The microphone's " + mic.channels() + " channels were mixed down to one.");
      }
      if (far.channels() > 2) {
        warnings.add("The far end's " + far.channels() + " channels were mixed down to one.");
      }
      double uncoveredS =
          (double) micFile.framesRead() / mic.rateHz()
              - (double) farFile.framesRead() / far.rateHz()
              - shiftS;
      if (uncoveredS > LENGTH_SLACK_S) {
        warnings.add(
            "The far end stops "
                + Math.round(uncoveredS)
                + " s before the microphone, whose rest had nothing to be cancelled against.");
      }
      return warnings;
    }

    @Override
    public void close() throws IOException {
      farFile.close();
      micFile.close();
    }
  }
}
