package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.audio.OutputFile;
import io.unecho.report.ErleViews;
import io.unecho.report.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Cancel the echo in a recording.")
final class ProcessCommand extends Subcommand {
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\.(mp3|flac|m4a|aac|ogg|opus|aiff?)$");

  @Mixin RecordingOptions input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      order = 3,
      description = "The microphone without its echo, as WAV; - is standard output.")
  Path output;

  @Option(
      names = "--raw-out",
      order = 13,
      description = "Write the samples with no header, little-endian.")
  boolean rawOut;

  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  void run() throws IOException {
    Recording recording = input.recording();
    Settings settings = options.settings();
    DistinctFiles files = input.inputs().input("--config", options.config).output("--out", output);
    reports.check(files);
    Outcome outcome;
    try (OutputFile file = new OutputFile(output);
        ProgressDisplay progress = ProgressDisplay.on(err())) {
      outcome = new FileRun(recording, settings, mode.mode()).into(file, !rawOut, progress);
      Json names =
          new Json()
              .put("far", recording.farName())
              .put("mic", recording.mic().name())
              .put("out", output);
      String name = recording.mic().name();
      reports.write(
          spec,
          settings,
          names.putAll(outcome.json()),
          () -> ErleViews.table(name, outcome.erle()),
          () -> outcome.page("Echo in " + name));
      file.commit();
    }
    PrintWriter screen = screen(files);
    screen.println("Output:  " + Text.oneLine(output));
    outcome.print(screen);
    if (!rawOut && OTHER_FORMAT.matcher(output.toString()).find()) {
      Outcome.printWarnings(
          List.of(
              "The output is WAV, whatever its name. For another format, pipe --out - into ffmpeg"
                  + " or sox."),
          screen);
    }
  }
}
