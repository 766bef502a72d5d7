package io.unecho.offline.run;

import io.unecho.Settings;
import io.unecho.audio.AudioFile;
import io.unecho.audio.AudioSource;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.audio.transform.SplicedSource;
import io.unecho.measure.Erle;
import io.unecho.measure.OutputDelay;
import io.unecho.monitor.Excerpt;
import io.unecho.monitor.RunMonitor;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.review.Diagnosis;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.review.ResidualEcho;
import io.unecho.offline.review.ResidualEchoFinder;
import io.unecho.offline.survey.EchoShare;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Thinned;
import io.unecho.report.ErleWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How well any canceller did, from its input and its output.
 *
 * @param latencyMs that canceller's own delay, or NaN
 * @param measurable whether there was an echo, and an output in which to measure it
 */
public record Assessment(
    Erle erle,
    double latencyMs,
    boolean measurable,
    String verdict,
    List<String> warnings,
    Excerpt excerpt) {
  /** G.168 asks for 5,600 samples at 8 kHz. */
  private static final double SHORTEST_PROPER_WINDOW_S = 0.7;

  public static Assessment of(
      AudioInput mic, AudioInput out, @Nullable AudioInput far, double windowS) throws IOException {
    List<String> warnings = new ArrayList<>();
    if (windowS < SHORTEST_PROPER_WINDOW_S) {
      warnings.add(
          "A window under 700 ms is shorter than G.168 allows, and its ERLE jumps with each"
              + " syllable.");
    }
    OptionalInt latency = latency(mic.requireFile(), out.requireFile());
    RunMonitor monitor = meter(mic, out, latency.orElse(0), windowS, warnings);
    if (monitor.meter().out().silent()) {
      String verdict =
          monitor.meter().mic().silent()
              ? "The microphone is silent, so there was no echo to remove."
              : "The output is muted: it holds no sound at all, so a voice would be lost with the"
                  + " echo.";
      return unmeasured(monitor.meter().read(0), verdict, warnings, monitor);
    }
    if (latency.isEmpty()) {
      warnings.add(
          "The output shares too little with the microphone to show the canceller's own delay,"
              + " which was taken as 0.");
    }
    double latencyMs =
        latency.isEmpty() ? Double.NaN : 1000.0 * latency.getAsInt() / monitor.excerpt().rateHz();
    if (far != null) {
      return against(
          new Recording(far.requireFile(), mic), out, monitor, latencyMs, windowS, warnings);
    }
    warnings.add(
        "Without --far, it cannot be told whether the microphone holds an echo or a talker, and"
            + " silence is judged by the microphone.");
    Erle erle = monitor.meter().read(0);
    return new Assessment(
        erle, latencyMs, true, ErleWords.lowering(erle), warnings, monitor.excerpt());
  }

  /** Our own canceller listens along, to find the echo's delay and the moments of double talk. */
  private static Assessment against(
      Recording recording,
      AudioInput out,
      RunMonitor monitor,
      double latencyMs,
      double windowS,
      List<String> warnings)
      throws IOException {
    FileRun run =
        new FileRun(
            new Study(recording, Progress.SILENT), Settings.defaults(), Mode.LINED_UP, windowS);
    Outcome listened = run.measure();
    Diagnosis ours = new Diagnosis(run.settings(), listened.monitor(), listened.status());
    List<ResidualEcho> remains =
        remains(run.survey(), recording.far().input(), out, latencyMs, monitor);
    Erle erle = monitor.meter().read(listened.monitor().meter(), listened.monitor().delayS());
    if (!ours.echoFound() && run.survey().echo().isEmpty()) {
      String verdict =
          "The microphone is echo-free: no echo of the far end was found in it, so there was none"
              + " to remove.";
      return unmeasured(erle, verdict, warnings, monitor);
    }
    String verdict =
        remains.isEmpty() ? ErleWords.verdict(erle, false) : ResidualEcho.where(remains) + ".";
    if (!remains.isEmpty()) {
      warnings.add(verdict);
    }
    return new Assessment(erle, latencyMs, true, verdict, warnings, monitor.excerpt());
  }

  private static List<ResidualEcho> remains(
      Survey survey, AudioInput far, AudioInput out, double latencyMs, RunMonitor monitor)
      throws IOException {
    if (survey.echo().isEmpty() || survey.crosstalk().isPresent()) {
      return List.of();
    }
    try (Thinned played = Thinned.of(far);
        Thinned made = Thinned.of(out)) {
      double lateS = Double.isNaN(latencyMs) ? 0 : latencyMs / 1000;
      return new ResidualEchoFinder(monitor, new EchoShare(played, made))
          .along(survey, atS -> -lateS, survey.speed())
          .echo();
    }
  }

  private static Assessment unmeasured(
      Erle erle, String verdict, List<String> warnings, RunMonitor monitor) {
    return new Assessment(
        erle.unmeasured(), Double.NaN, false, verdict, warnings, monitor.excerpt());
  }

  private static OptionalInt latency(AudioInput mic, AudioInput out) throws IOException {
    try (AudioSource heard = MixedSource.mono(mic.open());
        AudioSource made = MixedSource.mono(out.open())) {
      return OutputDelay.find(heard, ResampledSource.to(heard.rateHz(), made));
    }
  }

  private static RunMonitor meter(
      AudioInput mic, AudioInput out, int latency, double windowS, List<String> warnings)
      throws IOException {
    try (AudioFile micFile = mic.open();
        AudioFile outFile = out.open()) {
      int rateHz = micFile.rateHz();
      RunMonitor monitor = new RunMonitor(rateHz, 0, 1, windowS);
      AudioSource heard = MixedSource.mono(micFile);
      AudioSource made =
          SplicedSource.shifted(ResampledSource.to(rateHz, MixedSource.mono(outFile)), -latency);
      float[] chunk = new float[rateHz];
      for (int count; (count = heard.read(chunk, chunk.length)) > 0; ) {
        monitor.input(chunk, chunk, count);
        monitor.output(chunk, made.read(chunk, count));
      }
      warnings.addAll(micFile.warnings());
      warnings.addAll(outFile.warnings());
      return monitor;
    }
  }
}
