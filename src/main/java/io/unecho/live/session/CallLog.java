package io.unecho.live.session;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.Status;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.wav.WavWriter;
import io.unecho.files.OutputFile;
import io.unecho.live.stream.Pipeline;
import io.unecho.measure.ErleMeter;
import io.unecho.monitor.RunMonitor;
import io.unecho.offline.review.Outcome;
import io.unecho.panel.Tape;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records and meters a live call, away from the audio threads. */
public final class CallLog implements Closeable {
  /** Where each signal is recorded, if at all. */
  public record Files(@Nullable Path far, @Nullable Path mic, @Nullable Path out) {}

  private final Pipeline pipeline;
  private final List<Track> tracks = new ArrayList<>();
  private final float[] far;
  private final float[] mic;
  private final float[] out;
  private RunMonitor monitor;
  private @Nullable Tape tape;
  private double forgottenS;
  private int early;

  public CallLog(Pipeline pipeline, Files record) throws IOException {
    this.pipeline = pipeline;
    monitor = newMonitor(pipeline);
    mic = new float[pipeline.rateHz() / RunMonitor.LOOKS_A_SECOND];
    out = new float[mic.length];
    far = new float[mic.length * pipeline.farChannels()];
    early = pipeline.latencyFrames();
    record(record.far, far);
    record(record.mic, mic);
    record(record.out, out);
  }

  private static RunMonitor newMonitor(Pipeline pipeline) {
    return new RunMonitor(pipeline.rateHz(), pipeline.farChannels(), 1, ErleMeter.DEFAULT_WINDOW_S);
  }

  void copyTo(Tape tape) {
    this.tape = tape;
  }

  /** The figures grow with time, so a run of weeks must drop them now and then. */
  public void forgetAfter(double seconds) {
    if (monitor.seconds() > seconds) {
      forgottenS += monitor.seconds();
      monitor = newMonitor(pipeline);
    }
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
  public void drain() throws IOException {
    for (int count; (count = pipeline.readTaps(far, mic, out)) > 0; ) {
      // Without its first samples the output lines up with the microphone.
      int dropped = Math.min(early, count);
      early -= dropped;
      System.arraycopy(out, dropped, out, 0, count - dropped);
      monitor.input(far, mic, count);
      monitor.output(out, count - dropped);
      Status status = pipeline.status();
      monitor.status(status);
      if (tape != null) {
        tape.add(far, mic, count, out, count - dropped, status);
      }
      for (Track track : tracks) {
        track.writer.write(track.chunk, track.chunk == out ? count - dropped : count);
      }
    }
  }

  public ErleMeter meter() {
    return monitor.meter();
  }

  public double seconds() {
    return forgottenS + monitor.seconds();
  }

  /** Once the call has ended. */
  public Outcome outcome(Settings settings) {
    EchoCanceller canceller = pipeline.canceller();
    return Outcome.live(
        settings,
        monitor,
        pipeline.status(),
        pipeline.driftPpm(),
        canceller.echoPath(),
        canceller.echoPathRateHz());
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
