package io.unecho.cli.live;

import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.file.BuiltInSample;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.cli.common.Terminal;
import io.unecho.live.Backends;
import io.unecho.live.LiveCall;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.VirtualMicrophone;
import io.unecho.live.routing.DeviceRequest;
import io.unecho.live.routing.Router;
import io.unecho.live.routing.Routing;
import io.unecho.live.session.CallLog;
import io.unecho.live.session.CallMonitor;
import io.unecho.live.session.LiveDisplay;
import io.unecho.live.session.LivePanel;
import io.unecho.offline.review.Diagnosis;
import io.unecho.offline.review.Outcome;
import io.unecho.text.UserText;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Cancel the echo between sound devices, until Ctrl-C.")
public final class LiveCommand extends Subcommand {
  private static final double UNATTENDED_MEMORY_S = 6 * 3600;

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

  @Mixin StreamOptions stream;
  @Mixin PathOptions paths;
  @Mixin PanelOptions panel;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException, InterruptedException {
    if (!(seconds > 0)
        || (check && farFile != null)
        || (stream.stereo && (check || farFile != null))) {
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
    DeviceRequest request = devices.request(check || farFile != null, !check && record.out == null);
    Interruption interruption = new Interruption();
    boolean success = false;
    try {
      call(request, settings, screen(files), interruption);
      success = true;
    } finally {
      interruption.finish(success);
    }
  }

  private void call(
      DeviceRequest request, Settings settings, PrintWriter screen, Interruption interruption)
      throws IOException, InterruptedException {
    try (SoundSystem system = Backends.findSystem()) {
      Router router = new Router(request, system.inventory(), System.getProperty("os.name"));
      Routing routing = router.first();
      int rateHz = stream.rate != null ? stream.rate : LiveCall.naturalRateHz(system, routing);
      try (AudioSource far = openFar(rateHz);
          LiveCall call =
              new LiveCall(
                  system, router, far, record.any(), rateHz, stream.farChannels(), settings)) {
        interruption.begin();
        List<String> opening = opening(call, settings);
        opening.forEach(line -> err().println(UserText.oneLine(line)));
        // The check shows how fast an echo is learned, so it starts from nothing.
        if (!check) {
          paths.restore(call, err());
        }
        if (!call.start(interruption::asked)) {
          screen.println("Ran:     no sound, as it was stopped while starting");
          return;
        }
        LiveSummary summary = attend(call, settings, opening, screen, interruption);
        paths.save(call, err());
        summary.print(check, screen);
        summary.write(reports, spec);
      }
    }
  }

  private @Nullable AudioSource openFar(int rateHz) throws IOException {
    AudioSource file = check ? BuiltInSample.speech() : null;
    file = farFile == null ? file : new AudioInput(farFile).open();
    return file == null ? null : ResampledSource.to(rateHz, MixedSource.atMost(1, file));
  }

  private List<String> opening(LiveCall call, Settings settings) {
    Routing routing = call.router().first();
    DeviceRequest request = call.router().request();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Microphone '"
            + nameOf(routing.mic())
            + "', far end "
            + (request.playsFar()
                ? "played on '" + nameOf(routing.speaker())
                : "from '" + nameOf(routing.far()))
            + "', at "
            + call.pipeline().rateHz()
            + " Hz.");
    lines.add("Back end: " + call.backendDescription() + ".");
    if (request.makeDefault()) {
      lines.add("The default microphone is '" + VirtualMicrophone.NAME + "' while this runs.");
    } else {
      Optional<String> result =
          request.virtual()
              ? Optional.of(VirtualMicrophone.NAME)
              : call.router().resultInput().map(Endpoint::name);
      result.ifPresent(
          name -> lines.add("In your call program, pick the microphone named '" + name + "'."));
    }
    if (Diagnosis.denoises(settings)) {
      lines.add("Denoising is on: ERLE counts removed noise as well as echo.");
    }
    if (panel.wanted()) {
      lines.add("'unecho panel' opens the panel.");
    }
    if (check || !panel.unattended) {
      lines.add(check ? "Checking for ten seconds: please stay quiet." : "Ctrl-C stops.");
    }
    return lines;
  }

  private LiveDisplay display(List<String> opening) {
    return Terminal.enableRedrawing()
        ? new LiveScreen(err(), opening, Terminal.shows(LiveScreen.BLOCKS))
        : new LiveLog(err());
  }

  private static String nameOf(@Nullable Endpoint device) {
    return Objects.requireNonNull(device).name();
  }

  private LiveSummary attend(
      LiveCall call,
      Settings settings,
      List<String> opening,
      PrintWriter screen,
      Interruption interruption)
      throws IOException, InterruptedException {
    String mic = nameOf(call.router().first().mic());
    try (CallLog log = new CallLog(call.pipeline(), record.files())) {
      double memoryS = panel.leftRunning() ? UNATTENDED_MEMORY_S : Double.POSITIVE_INFINITY;
      CallMonitor monitor = new CallMonitor(call, log, memoryS);
      LivePanel desk = panel.wanted() ? new LivePanel(call, log, settings) : null;
      Closeable served = desk == null ? null : panel.serve(desk, screen);
      try (served;
          LiveDisplay display = display(opening)) {
        monitor.watch(
            seconds,
            desk == null ? List.of(display) : List.of(display, desk),
            ms -> (desk != null && desk.stopAsked()) || interruption.awaits(ms));
      } finally {
        call.stop();
      }
      if (desk != null) {
        desk.finish();
      }
      log.drain();
      Outcome outcome = log.outcome(desk == null ? settings : desk.settingsUsed());
      return new LiveSummary(outcome, call, mic, log.seconds(), monitor.load());
    }
  }
}
