package io.unecho.live.session;

import io.unecho.EchoCanceller;
import io.unecho.Setting;
import io.unecho.Settings;
import io.unecho.State;
import io.unecho.live.LiveCall;
import io.unecho.live.device.Endpoint;
import io.unecho.live.routing.Router;
import io.unecho.live.routing.Router.Role;
import io.unecho.live.routing.Routing;
import io.unecho.measure.Erle.Window;
import io.unecho.measure.ErleMeter;
import io.unecho.offline.review.Diagnosis;
import io.unecho.panel.Headline;
import io.unecho.panel.PanelServer;
import io.unecho.panel.PathSketch;
import io.unecho.panel.Tape;
import io.unecho.report.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A live call as the panel sees and steers it. Its lock is shared by the server's threads and the
 * command's, and is never held while a browser is waited for.
 */
public final class LivePanel implements PanelServer.Desk, LiveDisplay {
  private static final int TRACE_WINDOWS = 80;
  private static final int HEADLINE_WINDOWS = 4;
  private static final int NEWS_SHOWN = 5;
  private static final double TAIL_PERIOD_S = 1;

  /** The headline outlasts the far end's pauses up to this long. */
  private static final double PAUSE_S = 2.5;

  private final LiveCall call;
  private final EchoCanceller canceller;
  private final CallLog log;
  private final PanelActions actions;
  private final List<String> news = new ArrayList<>();
  private Settings settings;
  private boolean bypass;
  private boolean stopAsked;
  private boolean everDenoised;
  private @Nullable LiveReading reading;
  private List<Window> windows = List.of();
  private State state = State.NO_FAR_END;
  private double playedS;
  private double bypassedS = Double.NEGATIVE_INFINITY;
  private float[] tail = new float[0];
  private double tailS;

  public LivePanel(LiveCall call, CallLog log, Settings settings) {
    this.call = call;
    this.log = log;
    this.settings = settings;
    canceller = call.pipeline().canceller();
    Tape tape = new Tape(call.pipeline().rateHz(), call.pipeline().farChannels());
    log.copyTo(tape);
    actions = new PanelActions(call, tape);
  }

  /** The page asks no more often. */
  @Override
  public long periodMs() {
    return 200;
  }

  @Override
  public synchronized void say(String line) {
    news.add(line);
    news.subList(0, Math.max(0, news.size() - NEWS_SHOWN)).clear();
  }

  @Override
  public synchronized void show(LiveReading now) {
    reading = now;
    windows = log.meter().latest(TRACE_WINDOWS);
    playedS = now.state() == State.NO_FAR_END ? playedS : now.seconds();
    state =
        now.state() != State.NO_FAR_END || now.seconds() - playedS > PAUSE_S ? now.state() : state;
    bypassedS = now.bypassed() ? now.seconds() : bypassedS;
    if (now.seconds() - tailS >= TAIL_PERIOD_S) {
      tailS = now.seconds();
      tail = call.pipeline().pollEchoTail().orElse(tail);
    }
  }

  public synchronized boolean stopAsked() {
    return stopAsked;
  }

  /** Once the server has stopped. */
  public void finish() throws InterruptedException {
    actions.finish();
  }

  /** For the summary, in which noise that was ever removed counts. */
  public synchronized Settings settingsUsed() {
    return settings.toBuilder().denoise(settings.denoise() || everDenoised).build();
  }

  @Override
  public synchronized void set(String control, String value) throws IOException {
    switch (control) {
      case "bypass" -> {
        if (!value.matches("true|false")) {
          throw new IllegalArgumentException("bypass is true or false");
        }
        bypass = value.equals("true");
        canceller.setBypass(bypass);
      }
      case "denoise" -> change(Setting.DENOISE, value);
      case "strength" -> change(Setting.STRENGTH, value);
      case "mic" -> call.choose(Role.MIC, value);
      case "speaker" -> call.choose(Role.SPEAKER, value);
      case "out" -> call.choose(Role.OUT, value);
      case "check" -> {
        if (bypass) {
          throw new IllegalArgumentException("nothing is removed in bypass: turn it off first");
        }
        actions.check(settings);
      }
      case "save" -> actions.save(settings, tail);
      case "stop" -> stopAsked = true;
      default -> throw new IllegalArgumentException("there is no such control");
    }
  }

  private void change(Setting setting, String value) {
    Settings.Builder changed = settings.toBuilder();
    setting.set(changed, value);
    everDenoised |= settings.denoise();
    settings = changed.build();
    canceller.setDenoise(settings.denoise());
    canceller.setStrength(settings.strength());
  }

  @Override
  public synchronized String status() throws IOException {
    Routing routing = call.routing();
    Headline headline = headline(routing);
    Json json =
        new Json()
            .put("tone", headline.tone().name().toLowerCase(Locale.ROOT))
            .put("title", headline.title())
            .put("why", headline.why())
            .put("bypass", bypass)
            .put("suppress", settings.suppress())
            .put("denoise", settings.denoise())
            .put("strength", settings.strength())
            .put("mic", menu(Role.MIC))
            .put("speaker", menu(Role.SPEAKER))
            .put("out", menu(Role.OUT))
            .put("news", news)
            .putAll(actions.json());
    return (reading == null ? json : json.put("figures", figures(reading))).text();
  }

  private Headline headline(Routing routing) {
    if (call.serverGone()) {
      return Headline.NO_SERVER;
    } else if (routing.hazard() != null) {
      return Headline.broken("A device is left out, as " + routing.hazard() + ".");
    } else if (routing.mic() == null) {
      return Headline.NO_MIC;
    } else if (call.asleep()) {
      return Headline.ASLEEP;
    } else if (bypass) {
      return Headline.BYPASSED;
    } else if (routing.far() == null && routing.speaker() == null) {
      return Headline.NO_LOUDSPEAKER;
    } else if (reading == null) {
      return Headline.STARTING;
    }
    double sinceBypass = (reading.seconds() - bypassedS) / ErleMeter.DEFAULT_WINDOW_S - 1;
    int count =
        (int) Math.max(0, Math.min(Math.min(HEADLINE_WINDOWS, windows.size()), sinceBypass));
    return Headline.of(
        state,
        windows.subList(windows.size() - count, windows.size()),
        Diagnosis.denoises(settings));
  }

  private Json menu(Role role) {
    Router.Menu menu = call.router().menu(role);
    List<Json> devices = new ArrayList<>();
    if (role != Role.OUT && !menu.devices().isEmpty()) {
      Endpoint used = menu.named() == null ? menu.used() : null;
      devices.add(entry("", "Follow the system" + (used == null ? "" : ": " + used.name())));
    }
    menu.devices().forEach(device -> devices.add(entry(device.id(), device.name())));
    return new Json()
        .put("chosen", menu.named() == null ? "" : menu.named().id())
        .put("devices", devices);
  }

  private static Json entry(String id, String name) {
    return new Json().put("id", id).put("name", name);
  }

  private Json figures(LiveReading now) {
    return new Json()
        .put("far_db", level(now, now.farDb()))
        .put("mic_db", level(now, now.micDb()))
        .put("out_db", level(now, now.outDb()))
        .put("delay_ms", now.delayMs())
        .put("drift_ppm", now.driftPpm())
        .put("load", now.load())
        .put("dropouts", now.dropouts())
        .put(
            "windows",
            windows.stream()
                .map(one -> new Json().put("erle_db", one.erleDb()).put("kind", one.kind()))
                .toList())
        .put("tail_ms", settings.tailMs())
        .put("path_db", Double.isNaN(now.delayMs()) ? List.of() : PathSketch.levelsDb(tail));
  }

  private static double level(LiveReading now, double levelDb) {
    return now.asleep() ? Double.NaN : levelDb;
  }
}
