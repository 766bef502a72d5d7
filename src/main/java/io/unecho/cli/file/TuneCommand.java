package io.unecho.cli.file;

import io.unecho.cli.common.Subcommand;
import io.unecho.config.ConfigFile;
import io.unecho.files.OutputFile;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.tune.Contender;
import io.unecho.offline.tune.Tuning;
import io.unecho.report.Figures;
import io.unecho.text.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Find the cheapest filter that gives a wanted ERLE on a recording.")
public final class TuneCommand extends Subcommand {
  @Mixin RecordingOptions input;

  @Option(
      names = "--erle",
      paramLabel = "DB",
      order = 3,
      description = "The steady ERLE wanted of the linear filter (25).")
  double wantedDb = 25;

  @Option(
      names = "--out",
      paramLabel = "FILE.toml",
      order = 4,
      description = "Write the settings there, not to the screen.")
  @Nullable Path output;

  @Override
  protected void run() throws IOException {
    if (!(wantedDb >= 3 && wantedDb <= 80)) {
      throw new IllegalArgumentException("--erle must be from 3 to 80 dB, not " + wantedDb);
    }
    PrintWriter screen = screen(input.inputs().output("--out", output));
    Recording recording = input.recording(false);
    recording.requireFiles();
    Tuning tuning = Tuning.on(new Study(recording, Progress.SILENT), wantedDb);
    screen.println(
        "The echo comes "
            + Figures.fixed(tuning.learned().timing().delayMs(), 1)
            + " ms late, with an ERL of "
            + Figures.decibels(tuning.learned().erle().erlDb())
            + ".");
    Contender.table(tuning.tried()).lines().forEach(screen::println);
    screen.println(
        "Plain RLS of "
            + tuning.boundTaps()
            + " taps at lambda "
            + Tuning.BOUND_FORGETTING
            + " is sure to be stable on this far end with a mantissa of "
            + tuning.mantissaBits()
            + " bits (Liavas and Regalia); a double has 53.");
    Contender chosen = tuning.recommended().orElse(null);
    if (chosen == null) {
      screen.println(
          "No filter reaches the target of "
              + Figures.decibels(wantedDb)
              + ": the best one gives "
              + Figures.decibels(tuning.mostDb())
              + ", so no settings were written. Noise, distortion or too short a recording may be"
              + " why. Keep the defaults, or ask for a lower --erle.");
      markFailed();
      return;
    }
    screen.println("Recommended: " + chosen.name() + ".");
    String toml = ConfigFile.write(chosen.settings().toBuilder().suppress(true).build());
    if (output == null) {
      screen.print("\n" + toml);
    } else {
      OutputFile.writeText(output, toml);
      screen.println(
          "Use it with --config " + UserText.oneLine(UserText.shellWord(output.toString())));
    }
  }
}
