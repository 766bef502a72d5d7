package io.unecho.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.align.Aligner;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Levels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A maintainer's switch: with -Dunecho.dump=FOLDER, each engine writes its stages' signals and its
 * state into a new numbered folder there. It writes from the audio path, so it is for file runs.
 *
 * <p>Signals are raw little-endian floats at the filter's rate, and state.csv has a row for each
 * block. scripts/plot-dump draws them.
 */
final class StageDump {
  private static final String HEADER =
      "seconds,state,delay_ms,drift_ppm,misalignment,residual_db,far_active,near_active,converged,"
          + "throttled\n";

  private final Path folder;
  private final EngineOptions options;
  private long blocks;

  private StageDump(Path parent, EngineOptions options) throws IOException {
    this.options = options;
    folder = newFolderIn(Files.createDirectories(parent));
    Files.writeString(folder.resolve("rate_hz"), options.filterRateHz() + "\n");
    Files.writeString(folder.resolve("state.csv"), HEADER);
  }

  private static Path newFolderIn(Path parent) throws IOException {
    for (int number = 1; ; number++) {
      try {
        return Files.createDirectory(parent.resolve(String.valueOf(number)));
      } catch (FileAlreadyExistsException taken) {
        // By an earlier run, or by another channel's engine.
      }
    }
  }

  static @Nullable StageDump ifAskedFor(EngineOptions options) {
    String parent = System.getProperty("unecho.dump");
    try {
      return parent == null ? null : new StageDump(Path.of(parent), options);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write the dump in '"
              + parent
              + "': give unecho.dump a folder that you may write to",
          e);
    }
  }

  /** {@code far} is as the aligner took it. {@code out} is a block late if it was suppressed. */
  void add(float[] far, Frame frame, float[] out, String state, Aligner aligner) {
    double seconds = blocks++ * far.length / options.filterRateHz();
    String row =
        String.format(
            Locale.ROOT,
            "%.4f,%s,%.3f,%.1f,%.4f,%.1f,%b,%b,%b,%b\n",
            seconds,
            state,
            1000 * aligner.echoLagSamples() / options.filterRateHz(),
            aligner.driftPpm(),
            frame.misalignment,
            10 * Math.log10(Rows.sum(frame.residualPower) / far.length / far.length + Levels.TINY),
            frame.farActive,
            frame.nearActive,
            frame.converged,
            frame.throttled);
    append("state.csv", row.getBytes(UTF_8));
    append("far", far);
    append("aligned-far", frame.far[0]);
    append("mic", frame.mic);
    append("kalman-error", frame.kalmanError);
    append("linear", frame.output);
    append("output", out);
  }

  private void append(String signal, float[] block) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * block.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(block);
    append(signal + ".f32", bytes.array());
  }

  private void append(String file, byte[] bytes) {
    try {
      Files.write(folder.resolve(file), bytes, CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the dump in '" + folder + "': make room", e);
    }
  }
}
