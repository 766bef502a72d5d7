package io.unecho.cli.file;

import io.unecho.Settings;
import io.unecho.audio.file.OutputFormat;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.ProgressDisplay;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.files.OutputFile;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.run.FileRun;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.report.ErleViews;
import io.unecho.report.Json;
import io.unecho.text.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Cancel the echo in a recording.")
public final class ProcessCommand extends Subcommand {
  @Mixin RecordingOptions input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      order = 3,
      description =
          "The microphone without its echo: .wav, .flac, .opus, .mp3 and more; - is standard"
              + " output.")
  Path output;

  @Option(
      names = "--raw-out",
      order = 17,
      description = "Write the samples with no header, little-endian.")
  boolean rawOut;

  @Option(
      names = "--each-channel",
      order = 15,
      description = "Clean each of the microphone's channels, and keep them all.")
  boolean eachChannel;

  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException {
    OutputFormat format = rawOut ? OutputFormat.RAW : OutputFormat.of(output);
    Settings settings = options.settings();
    DistinctFiles files = input.inputs().input("--config", options.config).output("--out", output);
    reports.check(files);
    Recording recording = input.recording(eachChannel);
    Outcome outcome;
    try (OutputFile file = new OutputFile(output);
        ProgressDisplay progress = ProgressDisplay.on(err())) {
      outcome =
          new FileRun(new Study(recording, progress), settings, mode.mode()).into(file, format);
      Json names =
          new Json()
              .put("far", recording.far().input().name())
              .put("mic", recording.mic().input().name())
              .put("out", output);
      String name = recording.mic().input().name();
      reports.write(
          spec,
          settings,
          names.putAll(OutcomeViews.json(outcome)),
          () -> ErleViews.table(name, outcome.erle()),
          () -> OutcomeViews.page("Echo in " + name, outcome));
      file.commit();
    }
    PrintWriter screen = screen(files);
    screen.println("Output:  " + UserText.oneLine(output));
    OutcomeViews.print(outcome, screen);
  }
}
