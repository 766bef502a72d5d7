package io.unecho.cli;

import io.unecho.EchoCanceller;
import io.unecho.State;
import io.unecho.Status;
import io.unecho.audio.OutputFile;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.WavWriter;
import io.unecho.live.Pipeline;
import io.unecho.measure.Erle;
import io.unecho.measure.ErleMeter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records and meters a live call, away from the audio threads. */
final class CallLog implements Closeable {
  private static final int CHUNKS_PER_SECOND = 20;

  private final Pipeline pipeline;
  private final boolean denoised;
  private final ErleMeter meter;
  private final Excerpt excerpt;
  private final List<Track> tracks = new ArrayList<>();
  private final float[] far;
  private final float[] mic;
  private final float[] out;
  private int early;
  private long frames;

  CallLog(Pipeline pipeline, RecordOptions record, boolean denoised) throws IOException {
    this.denoised = denoised;
    this.pipeline = pipeline;
    meter = new ErleMeter(pipeline.rateHz(), pipeline.farChannels(), ErleMeter.DEFAULT_WINDOW_S);
    excerpt = new Excerpt(pipeline.rateHz());
    mic = new float[pipeline.rateHz() / CHUNKS_PER_SECOND];
    out = new float[mic.length];
    far = new float[mic.length * pipeline.farChannels()];
    early = pipeline.canceller().latencySamples();
    record(record.far, far);
    record(record.mic, mic);
    record(record.out, out);
  }

  /** A recording is in its place from the start, so that a crash leaves all but its last moment. */
  private void record(@Nullable Path path, float[] chunk) throws IOException {
    if (path != null) {
      OutputFile file = new OutputFile(path);
      PcmFormat format =
          PcmFormat.of(pipeline.rateHz(), chunk.length / mic.length, PcmFormat.Coding.FLOAT, 32);
      tracks.add(new Track(file, new WavWriter(file, format, true), chunk));
      file.commit();
    }
  }

  /** Takes what the canceller has done since the last call. */
  void drain() throws IOException {
    for (int count; (count = pipeline.readTaps(far, mic, out)) > 0; frames += count) {
      // Without its first samples the output lines up with the microphone.
      int dropped = Math.min(early, count);
      early -= dropped;
      System.arraycopy(out, dropped, out, 0, count - dropped);
      meter.far().add(far, 0, count * pipeline.farChannels());
      meter.mic().add(mic, 0, count);
      meter.out().add(out, 0, count - dropped);
      excerpt.addMic(mic, 0, count);
      excerpt.addOut(out, 0, count - dropped);
      if (pipeline.status().state() == State.DOUBLE_TALK) {
        meter.markNearTalk();
      }
      for (Track track : tracks) {
        track.writer.write(track.chunk, track.chunk == out ? count - dropped : count);
      }
    }
  }

  ErleMeter meter() {
    return meter;
  }

  double seconds() {
    return (double) frames / pipeline.rateHz();
  }

  /** Once the call has ended. */
  Outcome outcome() {
    Status status = pipeline.status();
    Erle erle = meter.read(status.delayMs().orElse(0) / 1000);
    EchoCanceller canceller = pipeline.canceller();
    return new Outcome(
        meter,
        erle,
        status,
        pipeline.driftPpm(),
        0,
        Diagnosis.warnings(erle, status, (double) frames, denoised, Diagnosis.NO_ECHO_LIVE),
        excerpt,
        canceller.echoPath(),
        canceller.echoPathRateHz(),
        seconds(),
        denoised);
  }

  @Override
  public void close() throws IOException {
    for (Track track : tracks) {
      try (OutputFile file = track.file) {
        track.writer.finish();
        file.commit();
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // The chunk is shared on purpose.
  private record Track(OutputFile file, WavWriter writer, float[] chunk) {}
}
