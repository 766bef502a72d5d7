package io.unecho.live.session;

import io.unecho.audio.PcmFormat;
import io.unecho.audio.wav.WavWriter;
import io.unecho.config.ConfigFile;
import io.unecho.files.FileTrouble;
import io.unecho.files.OutputFile;
import io.unecho.host.Folders;
import io.unecho.live.stream.Pipeline;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.panel.Tape;
import io.unecho.report.Page;
import io.unecho.report.ReportFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;

/** Writes a stretch of a live call into a new private folder, which appears whole or not at all. */
final class SavedCall {
  private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("uuuu-MM-dd_HH-mm-ss");

  private static final String REPLAY =
      "process --causal --config settings.toml --far far.wav --mic mic.wav --out replay.wav";

  private SavedCall() {}

  static Path write(Tape.Clip clip, Outcome outcome, Pipeline pipeline) throws IOException {
    Path calls = Folders.state().resolve("calls");
    String time = NAME.format(LocalDateTime.now(ZoneId.systemDefault()));
    Path folder = calls.resolve(time);
    for (int twin = 2; Files.exists(folder); twin++) {
      folder = calls.resolve(time + "_" + twin);
    }
    Path draft;
    try {
      draft = Files.createTempDirectory(Folders.createPrivate(calls), ".saving-");
    } catch (IOException e) {
      throw FileTrouble.writing(folder, e);
    }
    try {
      writeSound(draft.resolve("far.wav"), pipeline, pipeline.farChannels(), clip.far);
      writeSound(draft.resolve("mic.wav"), pipeline, 1, clip.mic);
      writeSound(draft.resolve("out.wav"), pipeline, 1, clip.out);
      OutputFile.writeText(draft.resolve("settings.toml"), ConfigFile.write(outcome.settings()));
      Page page = OutcomeViews.page("The call at " + time, outcome);
      if (clip.everBypassed()) {
        page.warnings(
            List.of("Bypass was on for some of this time, and nothing was removed then."));
      }
      ReportFile.write(
          draft.resolve("report.html"), page, List.of(REPLAY.split(" ", -1)), outcome.settings());
      return Files.move(draft, folder);
    } finally {
      discard(draft);
    }
  }

  private static void writeSound(Path file, Pipeline pipeline, int channels, float[] samples)
      throws IOException {
    WavWriter.writeFile(
        file, PcmFormat.of(pipeline.rateHz(), channels, PcmFormat.Coding.FLOAT, 32), samples);
  }

  private static void discard(Path draft) throws IOException {
    if (Files.exists(draft)) {
      try (Stream<Path> files = Files.list(draft)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(draft);
    }
  }
}
