package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.audio.AudioInput;
import io.unecho.audio.AudioSource;
import io.unecho.audio.MixedSource;
import io.unecho.audio.ResampledSource;
import io.unecho.live.LiveCall;
import io.unecho.live.Router;
import io.unecho.live.Routing;
import io.unecho.live.Wishes;
import io.unecho.live.sound.Endpoint;
import io.unecho.live.sound.SoundSystem;
import io.unecho.live.sound.VirtualMicrophone;
import io.unecho.offline.run.Diagnosis;
import io.unecho.offline.run.Outcome;
import io.unecho.pairing.Mishaps;
import io.unecho.report.ErleViews;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Cancel the echo between sound devices, until Ctrl-C.")
final class LiveCommand extends Subcommand {
  private static final long TICK_MS = 100;

  /** Share of the shown load that each tick renews. */
  private static final double LOAD_RATE = 0.1;

  @Mixin RoutingOptions devices;

  @Option(
      names = "--far",
      paramLabel = "FILE",
      order = 3,
      description = "Play this file as the far end, and end with it.")
  @Nullable Path farFile;

  @Mixin RecordOptions record;

  @Option(
      names = "--check",
      order = 20,
      description = "Play ten seconds of speech, and say how well its echo is removed.")
  boolean check;

  @Option(names = "--seconds", paramLabel = "N", order = 21, description = "Stop after so long.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      order = 22,
      description = "The sample rate (the loudspeaker's, up to 48000).")
  @Nullable Integer rate;

  @Option(
      names = "--stereo",
      order = 23,
      description = "Capture the far end in stereo, with an echo path for each channel.")
  boolean stereo;

  @Mixin PathOptions paths;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  void run() throws IOException, InterruptedException {
    if (!(seconds > 0) || (check && farFile != null) || (stereo && (check || farFile != null))) {
      throw new IllegalArgumentException(
          "--seconds must be positive, and --check, --far and --stereo do not go together");
    }
    Settings settings = options.settings();
    DistinctFiles files =
        new DistinctFiles().input("--far", farFile).input("--config", options.config);
    files
        .output("--record", record.out)
        .output("--record-far", record.far)
        .output("--record-mic", record.mic);
    reports.check(files);
    Wishes wishes = devices.wishes(check || farFile != null, !check && record.out == null);
    Interruption interruption = new Interruption();
    boolean success = false;
    try {
      call(wishes, settings, screen(files), interruption);
      success = true;
    } finally {
      interruption.finish(success);
    }
  }

  private void call(Wishes wishes, Settings settings, PrintWriter screen, Interruption interruption)
      throws IOException, InterruptedException {
    try (SoundSystem system = SoundSystem.find()) {
      Router router = new Router(wishes, system.inventory(), System.getProperty("os.name"));
      Routing routing = router.first();
      int rateHz = rate != null ? rate : LiveCall.naturalRateHz(system, routing);
      try (AudioSource far = openFar(rateHz);
          LiveCall call = new LiveCall(system, router, far, rateHz, stereo ? 2 : 1, settings)) {
        interruption.begin();
        List<String> opening = opening(routing, wishes, rateHz, settings);
        opening.forEach(line -> err().println(Text.oneLine(line)));
        // The check shows how fast an echo is learned, so it starts from nothing.
        if (!check) {
          paths.restore(call, err());
        }
        if (!call.start(interruption::asked)) {
          screen.println("Ran:     no sound, as it was stopped while starting");
          return;
        }
        Outcome outcome = attend(call, settings, opening, interruption);
        paths.save(call, err());
        summarise(outcome, call, nameOf(routing.mic()), settings, screen);
      }
    }
  }

  private @Nullable AudioSource openFar(int rateHz) throws IOException {
    AudioSource file = check ? DemoCommand.sampleSpeech() : null;
    file = farFile == null ? file : new AudioInput(farFile).open();
    return file == null ? null : ResampledSource.to(rateHz, MixedSource.atMost(1, file));
  }

  private List<String> opening(Routing routing, Wishes wishes, int rateHz, Settings settings) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Microphone '"
            + nameOf(routing.mic())
            + "', far end "
            + (wishes.playsFar()
                ? "played on '" + nameOf(routing.speaker())
                : "from '" + nameOf(routing.far()))
            + "', at "
            + rateHz
            + " Hz.");
    if (wishes.makeDefault()) {
      lines.add("The default microphone is '" + VirtualMicrophone.NAME + "' while this runs.");
    } else if (wishes.virtual()) {
      lines.add(
          "In your call program, pick the microphone named '" + VirtualMicrophone.NAME + "'.");
    }
    if (Diagnosis.denoises(settings)) {
      lines.add("Denoising is on: ERLE counts removed noise as well as echo.");
    }
    lines.add(check ? "Checking for ten seconds: please stay quiet." : "Ctrl-C stops.");
    return lines;
  }

  private static String nameOf(@Nullable Endpoint device) {
    return Objects.requireNonNull(device).name();
  }

  private Outcome attend(
      LiveCall call, Settings settings, List<String> opening, Interruption interruption)
      throws IOException, InterruptedException {
    try (CallLog log = new CallLog(call.pipeline(), record)) {
      try (LiveDisplay display = LiveDisplay.on(err(), opening)) {
        long start = System.nanoTime();
        double elapsedS = 0;
        double busyS = 0;
        double load = 0;
        while (elapsedS < seconds
            && call.supervise(display::say)
            && !interruption.awaits(TICK_MS)) {
          log.drain();
          double nowS = (System.nanoTime() - start) / 1e9;
          load += LOAD_RATE * ((call.busySeconds() - busyS) / (nowS - elapsedS) - load);
          busyS = call.busySeconds();
          elapsedS = nowS;
          display.show(LiveReading.of(call.pipeline(), log.meter(), elapsedS, load));
        }
      } finally {
        call.stop();
      }
      log.drain();
      return log.outcome(settings);
    }
  }

  private void summarise(
      Outcome outcome, LiveCall call, String mic, Settings settings, PrintWriter screen)
      throws IOException {
    Mishaps mishaps = call.pipeline().mishaps();
    double load = outcome.seconds() > 0 ? call.busySeconds() / outcome.seconds() : 0;
    OutcomeViews.print(outcome, screen);
    String ran =
        Figures.seconds(outcome.seconds())
            + " at "
            + Figures.fixed(100 * load, 1)
            + "% of a core, with "
            + Figures.count(mishaps.underruns(), "underrun")
            + ", "
            + Figures.count(mishaps.overruns(), "overrun")
            + " and "
            + Figures.count(mishaps.stalls(), "stall");
    screen.println("Ran:     " + ran);
    if (check) {
      screen.println();
      screen.println(outcome.verdict());
      OutcomeViews.explain(outcome).forEach(screen::println);
    }
    screen.flush();
    Json dropouts =
        new Json()
            .put("underruns", mishaps.underruns())
            .put("overruns", mishaps.overruns())
            .put("stalls", mishaps.stalls())
            .put("slips", mishaps.slips());
    Json run =
        new Json()
            .put("mic", mic)
            .put("rate_hz", call.pipeline().rateHz())
            .put("load", load)
            .put("dropouts", dropouts);
    reports.write(
        spec,
        settings,
        run.putAll(OutcomeViews.json(outcome)),
        () -> ErleViews.table(mic, outcome.erle()),
        () ->
            OutcomeViews.page("Live on " + mic, outcome)
                .heading("The run")
                .paragraph("It lasted " + ran + "."));
  }
}
