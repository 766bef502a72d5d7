package io.unecho.cli.live;

import io.unecho.LearnedPath;
import io.unecho.host.Folders;
import io.unecho.live.LiveCall;
import io.unecho.live.SavedPaths;
import io.unecho.live.stream.Pipeline;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.text.Notes;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Carries the echo path from one call to the next. Trouble with that never stops a call. */
final class PathOptions {
  @Option(
      names = "--no-saved-path",
      order = 24,
      description = "Neither start from the echo path of these devices' last call, nor save it.")
  boolean off;

  /** Before the call starts. */
  void restore(LiveCall call, PrintWriter err) {
    try {
      Optional<LearnedPath> saved = off ? Optional.empty() : store(call).load(call.routing());
      if (saved.isPresent() && call.pipeline().canceller().restore(saved.get())) {
        err.println("Starting from the echo path that these devices had last time.");
      }
    } catch (IOException e) {
      OutcomeViews.printNotes(Notes.warn(e.getMessage() + ". The echo is learned anew."), err);
    }
  }

  /** Once it has stopped. */
  void save(LiveCall call, PrintWriter err) {
    try {
      Pipeline pipeline = call.pipeline();
      Optional<LearnedPath> learned = pipeline.canceller().learnedPath();
      if (!off && learned.isPresent() && pipeline.status().delayMs().isPresent()) {
        store(call).save(call.lastAwakeRouting(), learned.get());
      }
    } catch (IOException e) {
      OutcomeViews.printNotes(Notes.warn(e.getMessage() + ". The echo path was not saved."), err);
    }
  }

  private static SavedPaths store(LiveCall call) {
    return new SavedPaths(
        Folders.state().resolve("paths"), call.pipeline().rateHz(), call.pipeline().farChannels());
  }
}
