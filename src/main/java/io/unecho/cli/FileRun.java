package io.unecho.cli;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.State;
import io.unecho.Status;
import io.unecho.audio.AudioSource;
import io.unecho.audio.MixedSource;
import io.unecho.audio.OutputFile;
import io.unecho.audio.PcmSource;
import io.unecho.audio.ResampledSource;
import io.unecho.audio.WavWriter;
import io.unecho.measure.Erle;
import io.unecho.measure.ErleMeter;
import io.unecho.measure.FileOffset;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One recording's way through the canceller. */
record FileRun(Recording recording, Settings settings, Mode mode, double windowS) {
  FileRun(Recording recording, Settings settings, Mode mode) {
    this(recording, settings, mode, ErleMeter.DEFAULT_WINDOW_S);
  }

  /** How much of the future a run may use. */
  enum Mode {
    CAUSAL,
    LOOK_AHEAD,
    /** Looks ahead, and also learns the echo path before the first sample is cancelled. */
    TWO_PASS
  }

  private static final int CHUNK_FRAMES = 1024;

  /** Seconds of echo alone that a first pass learns from. */
  private static final int REHEARSAL_S = 6;

  /** An echo nearer to its far end than this leaves no room for drift, so the files are shifted. */
  private static final double LEAST_LAG_S = 0.01;

  private static final double SHIFTED_LAG_S = 0.1;

  /** Runs, and writes the output to {@code file} if there is one. The caller commits it. */
  Outcome into(@Nullable OutputFile file, boolean headed, Progress progress) throws IOException {
    Optional<FileOffset> offset =
        mode == Mode.CAUSAL || !recording.rereadable() ? Optional.empty() : lookAhead();
    boolean swapped = offset.isPresent() && offset.get().swapped();
    double shiftS = offset.isEmpty() || swapped ? 0 : shiftFor(offset.get().lagS());
    try (Recording.Opened in = recording.open()) {
      AudioSource far = in.farForCanceller(shiftS);
      EchoCanceller canceller = EchoCanceller.create(in.rateHz(), far.channels(), settings);
      canceller.setFrozen(swapped);
      if (mode == Mode.TWO_PASS) {
        rehearse(canceller, shiftS);
      }
      ErleMeter meter = new ErleMeter(in.rateHz(), far.channels(), windowS);
      Excerpt excerpt = new Excerpt(in.rateHz());
      AudioSource out =
          ResampledSource.to(
              in.mic().rateHz(),
              new CancelledSource(far, in.micForCanceller(), canceller, meter, excerpt));
      double seconds =
          drain(
              out,
              in.micFile(),
              file == null ? null : new WavWriter(file, in.outputFormat(), headed),
              progress);
      Status status = canceller.status();
      Erle erle = meter.read(status.delayMs().orElse(0) / 1000);
      List<String> warnings = in.warnings(shiftS);
      warnings.addAll(
          swapped
              ? List.of(Diagnosis.SWAPPED)
              : Diagnosis.warnings(
                  erle,
                  status,
                  seconds * in.rateHz(),
                  Diagnosis.denoises(settings),
                  mode == Mode.CAUSAL ? Diagnosis.NO_ECHO_CAUSAL : Diagnosis.NO_ECHO_IN_FILES));
      return new Outcome(
          meter,
          erle,
          status,
          status.driftPpm(),
          shiftS,
          warnings,
          excerpt,
          canceller.echoPath(),
          canceller.echoPathRateHz(),
          seconds,
          Diagnosis.denoises(settings));
    }
  }

  /**
   * Learns from the start of the recording only: a path from its end may no longer be the first
   * one.
   */
  private void rehearse(EchoCanceller canceller, double shiftS) throws IOException {
    recording.requireFiles();
    try (Recording.Opened in = recording.open()) {
      AudioSource far = in.farForCanceller(shiftS);
      AudioSource mic = in.micForCanceller();
      float[] chunk = new float[CHUNK_FRAMES];
      float[] farChunk = new float[CHUNK_FRAMES * far.channels()];
      int learned = 0;
      while (learned < REHEARSAL_S * in.rateHz() && mic.read(chunk, CHUNK_FRAMES) == CHUNK_FRAMES) {
        far.readPadded(farChunk, CHUNK_FRAMES);
        canceller.process(farChunk, chunk, chunk);
        State state = canceller.status().state();
        learned += state == State.CANCELLING || state == State.LEARNING ? CHUNK_FRAMES : 0;
      }
    }
    canceller.rewind();
  }

  private Optional<FileOffset> lookAhead() throws IOException {
    Optional<FileOffset> near = lookAhead(FileOffset.Search.NEAR);
    // Whether an early echo means swapped files takes more of the recording to tell.
    return near.isPresent() && near.get().lagS() >= 0 ? near : lookAhead(FileOffset.Search.FAR);
  }

  private Optional<FileOffset> lookAhead(FileOffset.Search search) throws IOException {
    try (Recording.Opened in = recording.open()) {
      Optional<FileOffset> offset =
          FileOffset.find(MixedSource.atMost(1, in.far()), MixedSource.atMost(1, in.mic()), search);
      if (offset.isPresent() || in.far().channels() != 2) {
        return offset;
      }
    }
    try (Recording.Opened in = recording.open()) {
      return FileOffset.find(MixedSource.side(in.far()), MixedSource.atMost(1, in.mic()), search);
    }
  }

  /**
   * By how much to delay the far end, so that the echo falls well inside the canceller's search.
   */
  private double shiftFor(double lagS) {
    double searchS = settings.maxDelayMs() / 1000;
    return lagS >= LEAST_LAG_S && lagS <= 0.9 * searchS
        ? 0
        : lagS - Math.min(SHIFTED_LAG_S, searchS / 2);
  }

  /** Returns the seconds that were read. */
  private double drain(
      AudioSource out, PcmSource mic, @Nullable WavWriter writer, Progress progress)
      throws IOException {
    // Files take fewer, larger writes. A stream must not wait for them.
    float[] chunk = new float[recording.rereadable() ? 32 * CHUNK_FRAMES : CHUNK_FRAMES];
    long frames = 0;
    for (int count; (count = out.read(chunk, chunk.length)) > 0; ) {
      // Resampling there and back can round the length up.
      count = (int) Math.min(count, mic.framesRead() - frames);
      if (writer != null) {
        writer.write(chunk, count);
      }
      frames += count;
      progress.update((double) frames / out.rateHz(), (double) mic.statedFrames() / out.rateHz());
    }
    if (frames == 0) {
      throw new IOException(recording.mic().name() + " holds no samples: copy or record it again");
    }
    if (writer != null) {
      writer.finish();
    }
    return (double) frames / out.rateHz();
  }
}
