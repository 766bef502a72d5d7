package io.unecho.live.session;

import io.unecho.Settings;
import io.unecho.Status;
import io.unecho.audio.file.BuiltInSample;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.live.LiveCall;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.panel.Tape;
import io.unecho.report.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The panel's two buttons. Their work has a thread of its own, so that no other is held up. */
final class PanelActions {
  private static final long CLOSING_S = 4;

  private final LiveCall call;
  private final Tape tape;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private CompletableFuture<String> checked = CompletableFuture.completedFuture("");
  private CompletableFuture<String> saved = checked;

  PanelActions(LiveCall call, Tape tape) {
    this.call = call;
    this.tape = tape;
  }

  void check(Settings settings) throws IOException {
    if (call.routing().speaker() != null) {
      throw new IllegalArgumentException("a file is being played: check without --far or --check");
    }
    if (checked.isDone()) {
      long from = tape.position();
      checked =
          call.announce(ResampledSource.to(call.pipeline().rateHz(), BuiltInSample.speech()))
              .thenApplyAsync(played -> verdict(tape.since(from), settings), worker)
              .exceptionally(PanelActions::reason);
    }
  }

  private String verdict(Tape.Clip clip, Settings settings) {
    if (clip.everBypassed()) {
      return "Bypass was on, so nothing was measured. Turn it off, and check again.";
    }
    Outcome outcome = outcome(clip, settings, new float[0]);
    List<String> sentences = new ArrayList<>(List.of(outcome.verdict()));
    sentences.addAll(OutcomeViews.explain(outcome));
    sentences.addAll(outcome.notes().warnings());
    return String.join(" ", sentences);
  }

  void save(Settings settings, float[] tail) {
    if (saved.isDone()) {
      saved =
          CompletableFuture.supplyAsync(() -> write(tape.since(0), settings, tail), worker)
              .exceptionally(PanelActions::reason);
    }
  }

  private String write(Tape.Clip clip, Settings settings, float[] tail) {
    try {
      return "Saved in " + SavedCall.write(clip, outcome(clip, settings, tail), call.pipeline());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private Outcome outcome(Tape.Clip clip, Settings settings, float[] tail) {
    Status status = call.pipeline().status();
    double rateHz = call.pipeline().canceller().echoPathRateHz();
    // The tail's strongest arrival is the one that the delay tells of.
    int peak = 0;
    for (int tap = 0; tap < tail.length; tap++) {
      peak = Math.abs(tail[tap]) > Math.abs(tail[peak]) ? tap : peak;
    }
    int bulk = Math.max(0, (int) (status.delayMs().orElse(0) / 1000 * rateHz) - peak);
    float[] path = new float[bulk + tail.length];
    System.arraycopy(tail, 0, path, bulk, tail.length);
    return Outcome.live(settings, clip.monitor(), status, call.pipeline().driftPpm(), path, rateHz);
  }

  private static String reason(Throwable wrapped) {
    return "That failed: " + Objects.requireNonNullElse(wrapped.getCause(), wrapped).getMessage();
  }

  Json json() {
    return new Json()
        .put("check", state(checked, "Playing ten seconds of speech. Please stay quiet."))
        .put("save", state(saved, "Saving…"));
  }

  private static Json state(CompletableFuture<String> action, String meanwhile) {
    return new Json().put("busy", !action.isDone()).put("text", action.getNow(meanwhile));
  }

  /** Lets a save that is under way finish. */
  void finish() throws InterruptedException {
    worker.shutdown();
    worker.awaitTermination(CLOSING_S, TimeUnit.SECONDS);
  }
}
