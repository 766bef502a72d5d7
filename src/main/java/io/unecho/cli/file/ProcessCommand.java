package io.unecho.cli.file;

import io.unecho.Settings;
import io.unecho.audio.file.OutputFormat;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.ProgressDisplay;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.files.OutputFile;
import io.unecho.monitor.TalkSpans;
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
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--talk",
      paramLabel = "FILE",
      order = 18,
      description = "Write when the near end talks, as an Audacity label track.")
  @Nullable Path talk;

  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException {
    OutputFormat format = rawOut ? OutputFormat.RAW : OutputFormat.of(output);
    Settings given = options.settings();
    Settings settings = talk == null ? given : given.toBuilder().detectTalk(true).build();
    DistinctFiles files = input.inputs().input("--config", options.config).output("--out", output);
    reports.check(files.output("--talk", talk));
    Recording recording = input.recording(eachChannel);
    Outcome outcome;
    try (OutputFile file = new OutputFile(output);
        TalkLabels labels = talk == null ? null : new TalkLabels(talk, !recording.rereadable());
        ProgressDisplay progress = ProgressDisplay.on(err())) {
      TalkSpans spans = new TalkSpans(labels == null ? TalkSpans.Listener.NONE : labels);
      outcome =
          new FileRun(new Study(recording, progress), settings, mode.mode())
              .into(file, format, spans);
      Json json =
          new Json()
              .put("far", recording.far().input().name())
              .put("mic", recording.mic().input().name())
              .put("out", output);
      json.putAll(OutcomeViews.json(outcome));
      if (settings.detectTalk()) {
        json.put("talk", spans.spans().stream().map(ProcessCommand::json).toList());
      }
      String name = recording.mic().input().name();
      reports.write(
          spec,
          settings,
          json,
          () -> ErleViews.table(name, outcome.erle()),
          () -> OutcomeViews.page("Echo in " + name, outcome));
      if (labels != null) {
        labels.commit();
      }
      file.commit();
    }
    PrintWriter screen = screen(files);
    screen.println("Output:  " + UserText.oneLine(output));
    OutcomeViews.print(outcome, screen);
  }

  private static Json json(TalkSpans.Span span) {
    return new Json().put("start_s", span.startS()).put("end_s", span.endS());
  }
}
