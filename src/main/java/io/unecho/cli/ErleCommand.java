package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.audio.AudioInput;
import io.unecho.audio.AudioSource;
import io.unecho.audio.MixedSource;
import io.unecho.audio.PcmSource;
import io.unecho.audio.ResampledSource;
import io.unecho.audio.ShiftedSource;
import io.unecho.config.Durations;
import io.unecho.measure.Erle;
import io.unecho.measure.ErleMeter;
import io.unecho.measure.OutputDelay;
import io.unecho.report.ErleViews;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import io.unecho.report.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure the ERLE of any canceller's output.")
final class ErleCommand extends Subcommand {
  /** G.168 asks for 5,600 samples at 8 kHz. */
  private static final double SHORTEST_PROPER_WINDOW_S = 0.7;

  @Option(
      names = "--mic",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description = "What the canceller was given.")
  Path mic;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      order = 2,
      description = "What it made of that.")
  Path result;

  @Option(
      names = "--far",
      paramLabel = "FILE",
      order = 3,
      description = "The far end, which tells ERL, silences and double talk.")
  @Nullable Path far;

  @Option(
      names = "--window",
      paramLabel = "TIME",
      order = 4,
      description = "The length of a window (750ms).")
  String window = "750ms";

  @Mixin ReportOptions reports;

  @Override
  void run() throws IOException {
    double windowS = Durations.milliseconds(window) / 1000;
    if (windowS < 0.03 || windowS > 600) {
      throw new IllegalArgumentException("the window must be from 30ms to 600s, not " + window);
    }
    DistinctFiles files =
        new DistinctFiles().input("--mic", mic).input("--out", result).input("--far", far);
    reports.check(files);
    List<String> warnings = new ArrayList<>();
    if (windowS < SHORTEST_PROPER_WINDOW_S) {
      warnings.add(
          "A window under 700 ms is shorter than G.168 allows, and its ERLE jumps with each"
              + " syllable.");
    }
    OptionalInt delay;
    int rateHz;
    try (AudioSource heard = mono(mic, 0);
        AudioSource made = mono(result, heard.rateHz())) {
      rateHz = heard.rateHz();
      delay = OutputDelay.find(heard, made);
    }
    if (delay.isEmpty()) {
      warnings.add(
          "The output shares too little with the microphone to show the canceller's own delay,"
              + " which was taken as 0.");
    }
    Excerpt excerpt = new Excerpt(rateHz);
    Erle erle = measure(rateHz, delay.orElse(0), windowS, excerpt, warnings);
    double delayMs = delay.isEmpty() ? Double.NaN : 1000.0 * delay.getAsInt() / rateHz;
    PrintWriter screen = screen(files);
    Outcome.printErle(erle, screen);
    if (far != null) {
      screen.println(
          "ERL:     "
              + Figures.decibels(erle.erlDb())
              + ", for a combined loss of "
              + Figures.decibels(erle.combinedLossDb()));
    }
    screen.println("Latency: " + Figures.fixed(delayMs, 1) + " ms in the canceller, taken out");
    Outcome.printWarnings(warnings, screen);
    Json json =
        new Json()
            .put("mic", mic)
            .put("out", result)
            .put("latency_ms", delayMs)
            .put("warnings", warnings)
            .put("erle", Json.of(erle));
    reports.write(
        spec,
        null,
        json,
        () -> ErleViews.table(mic.toString(), erle),
        () -> {
          Page page =
              new Page("ERLE of " + result, Diagnosis.verdict(erle, true, false))
                  .paragraph(String.join(" ", Diagnosis.explain(erle)))
                  .warnings(warnings);
          ErleViews.addTo(page, erle);
          return excerpt.addTo(page);
        });
  }

  private Erle measure(
      int rateHz, int delay, double windowS, Excerpt excerpt, List<String> warnings)
      throws IOException {
    ErleMeter meter = new ErleMeter(rateHz, 0, windowS);
    try (PcmSource micFile = new AudioInput(mic).open();
        PcmSource outFile = new AudioInput(result).open()) {
      AudioSource heard = MixedSource.atMost(1, micFile);
      AudioSource made =
          new ShiftedSource(ResampledSource.to(rateHz, MixedSource.atMost(1, outFile)), -delay);
      float[] chunk = new float[rateHz];
      for (int count; (count = heard.read(chunk, chunk.length)) > 0; ) {
        meter.mic().add(chunk, 0, count);
        excerpt.addMic(chunk, 0, count);
        int given = made.read(chunk, count);
        meter.out().add(chunk, 0, given);
        excerpt.addOut(chunk, 0, given);
      }
      warnings.addAll(micFile.warnings());
      warnings.addAll(outFile.warnings());
    }
    if (far == null) {
      warnings.add(
          "Without --far, double talk cannot be told from echo, and silence is judged by the"
              + " microphone.");
      return meter.read(0);
    }
    // Our own canceller listens along, to find the echo's delay and the moments of double talk.
    Recording recording = new Recording(new AudioInput(far), new AudioInput(mic));
    Outcome listened =
        new FileRun(recording, Settings.defaults(), FileRun.Mode.LOOK_AHEAD, windowS)
            .into(null, false, Progress.SILENT);
    return meter.read(listened.meter(), listened.status().delayMs().orElse(0) / 1000);
  }

  /** At the file's own rate if {@code rateHz} is 0. */
  private static AudioSource mono(Path path, int rateHz) throws IOException {
    AudioSource file = MixedSource.atMost(1, Recording.fileOnly(new AudioInput(path)).open());
    return rateHz == 0 ? file : ResampledSource.to(rateHz, file);
  }
}
