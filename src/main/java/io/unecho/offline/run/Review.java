package io.unecho.offline.run;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.State;
import io.unecho.Status;
import io.unecho.measure.Erle;
import io.unecho.monitor.RunMonitor;
import io.unecho.offline.input.Recording;
import io.unecho.offline.render.AlignedInput;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.review.Causes;
import io.unecho.offline.review.Diagnosis;
import io.unecho.offline.review.Findings;
import io.unecho.offline.review.Hindsight;
import io.unecho.offline.review.Leftovers;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.review.ResidualEcho;
import io.unecho.offline.review.ResidualEchoFinder;
import io.unecho.offline.review.Timing;
import io.unecho.offline.review.Timing.Drift;
import io.unecho.offline.solve.LookAhead;
import io.unecho.offline.survey.Survey;
import io.unecho.report.Figures;
import io.unecho.text.Notes;
import java.io.IOException;
import java.util.List;

/** Judges a run on a recording, by the canceller's figures and by what a survey shows. */
public final class Review {

  /** Two recorders are seldom stopped closer together than this. */
  private static final double LENGTH_SLACK_S = 0.5;

  /** Double talk is still shown for a while after it, and remains are known only in steps. */
  private static final double STATE_LAG_S = 0.75;

  /** A canceller's drift that is this far from the survey's did not follow it. */
  private static final double DRIFT_MISSED_PPM = 300;

  /**
   * An echo that is this much weaker in so many windows may be crosstalk of a part of the far end.
   */
  private static final double UNHEARD_DB = 20;

  private static final int UNHEARD_WINDOWS = 2;
  private static final double POOR_DB = 10;

  /** No sound crosses a room so fast, but a mixer copies it. */
  private static final double INSTANT_MS = 1;

  private final FileRun run;
  private final Settings settings;
  private final AlignedInput feed;
  private final Timeline timeline;
  private final RunMonitor monitor;
  private final EchoCanceller canceller;
  private final Status status;

  /** What a survey showed, before the run or after it, and where echo remains. */
  private record Insight(Survey seen, List<ResidualEcho> remains) {}

  private record Judgement(String verdict, Notes notes) {}

  public Review(
      FileRun run,
      AlignedInput feed,
      Timeline timeline,
      RunMonitor monitor,
      EchoCanceller canceller) {
    this.run = run;
    this.feed = feed;
    this.timeline = timeline;
    this.monitor = monitor;
    this.canceller = canceller;
    settings = run.settings();
    status = canceller.status();
  }

  public Outcome outcome(Hindsight hindsight, LookAhead ahead) throws IOException {
    Survey used = run.survey();
    Insight insight = look(used, hindsight, ahead);
    Diagnosis diagnosis = new Diagnosis(settings, monitor, status);
    Judgement judgement = judge(used, insight, diagnosis);
    Settings fitted = timeline.withTailMs(status.tailMs()).settings();
    return new Outcome(
        fitted,
        monitor,
        diagnosis.erle(),
        status,
        lastState(insight.remains),
        Timing.of(monitor, used, timeline, drift(used, insight.seen)),
        judgement.verdict,
        inputs(used)
            .and(Findings.rate(used, feed.files().far().rateHz()))
            .and(Findings.jumps(used.jumps()))
            .and(Findings.tail(used, settings.tailMs(), fitted.tailMs()))
            .and(Findings.crosstalkBesideEcho(used))
            .and(judgement.notes)
            .and(diagnosis.warnings()),
        canceller.echoPath(),
        canceller.echoPathRateHz());
  }

  /**
   * A run that did not look ahead is surveyed only if something seems wrong, as that takes time.
   */
  private Insight look(Survey used, Hindsight hindsight, LookAhead ahead) throws IOException {
    Diagnosis first = new Diagnosis(settings, monitor, status);
    ResidualEchoFinder finder = new ResidualEchoFinder(monitor, hindsight.echoShare());
    boolean unknown = used.echo().isEmpty() && used.crosstalk().isEmpty();
    Leftovers left = unknown ? finder.at(monitor.delayS()) : Leftovers.NONE;
    boolean now = !run.looksAhead() && (!left.echo().isEmpty() || odd(first) || finder.suspects());
    Survey seen = now ? hindsight.survey() : used;
    if (now && seen.crosstalk().isPresent()) {
      left = Leftovers.NONE;
    } else if (!seen.echo().isEmpty()) {
      left = finder.along(seen, timeline::shiftS, seen.speed() / used.speed());
    }
    left = left.withoutEcho(one -> ahead.heardVoice(one.fromS(), one.toS()));
    if (!Double.isNaN(monitor.lastDelay().ms())) {
      left.correct(monitor.meter(), first.erle());
    }
    return new Insight(seen, left.echo());
  }

  /** Whether the figures are not those of a plain echo that the canceller followed. */
  private boolean odd(Diagnosis diagnosis) {
    Erle erle = diagnosis.erle();
    List<Erle.Window> played =
        erle.windows().stream().filter(window -> window.kind() != Erle.Kind.SILENCE).toList();
    long unheard =
        played.stream()
            .filter(one -> one.farDb() - one.micDb() > erle.erlDb() + UNHEARD_DB)
            .count();
    return !diagnosis.echoFound()
        || 2 * played.stream().filter(window -> window.erleDb() < POOR_DB).count() > played.size()
        || Math.abs(status.driftPpm()) >= Timing.NOTABLE_DRIFT_PPM
        || monitor.lastDelay().ms() < INSTANT_MS
        || unheard >= UNHEARD_WINDOWS;
  }

  private Judgement judge(Survey used, Insight insight, Diagnosis diagnosis) throws IOException {
    if (run.study().recording().oneSignal()) {
      String verdict = "Nothing was cancelled, as both inputs are one signal.";
      return new Judgement(verdict, Notes.warn(verdict));
    }
    if (used.onlyCrosstalk()) {
      return new Judgement(
          "Nothing was cancelled, so that the voice stays whole.",
          Notes.warn(Findings.crosstalkAlone(used.crosstalk().orElseThrow())));
    }
    if (!run.looksAhead()
        && insight.seen.crosstalk().isPresent()
        && run.mode().shiftS().isEmpty()) {
      String found = "The far end holds the microphone's own voice, or the two are swapped";
      return diagnosis.echoFound()
          ? new Judgement(
              "The voice may have been cancelled as an echo.",
              Notes.warn(found + ", so the voice may have been cancelled: " + lookAhead() + "."))
          : new Judgement(diagnosis.verdict(), Notes.warn(found + ". No echo was found."));
    }
    if (!insight.remains.isEmpty()) {
      return new Judgement(
          ResidualEcho.where(insight.remains) + ".",
          new Causes(
                  insight.seen,
                  settings,
                  timeline,
                  lookAhead(),
                  !Double.isNaN(monitor.lastDelay().ms()))
              .explain(insight.remains));
    }
    if (!diagnosis.echoFound() && !used.echo().isEmpty()) {
      String verdict =
          "The microphone holds an echo, but too faint or too brief a one to be learned.";
      return new Judgement(verdict, Notes.warn(verdict));
    }
    return new Judgement(diagnosis.verdict(), diagnosis.absence(ifNoEcho()));
  }

  /** The canceller takes an echo that it cannot reach for a talker. */
  private State lastState(List<ResidualEcho> remains) {
    boolean echo = remains.stream().anyMatch(one -> one.toS() >= monitor.seconds() - STATE_LAG_S);
    return echo && monitor.state() == State.DOUBLE_TALK ? State.LEARNING : monitor.state();
  }

  private Drift drift(Survey used, Survey seen) {
    double followed = status.driftPpm() + 1e6 * (1 - used.speed() / used.mislabelling());
    boolean missed =
        Math.abs(seen.driftPpm() - followed)
            > (settings.correctDrift() ? DRIFT_MISSED_PPM : Timing.NOTABLE_DRIFT_PPM);
    return missed && seen.driftPpm() != 0
        ? new Drift(seen.driftPpm(), false)
        : Drift.followed(followed, status);
  }

  /** How to get a survey, or nothing if there was one. */
  private String lookAhead() {
    if (run.looksAhead()) {
      return "";
    }
    if (!run.study().recording().rereadable()) {
      return "give files and not a stream, so that they are lined up first";
    }
    String flag = run.mode().shiftS().isPresent() ? "--shift" : "--causal";
    return "leave out " + flag + ", so that the files are lined up first";
  }

  private String ifNoEcho() {
    return run.looksAhead()
        ? "check that the files are of one call, and that the far end is what the loudspeaker"
            + " played."
        : "the far end may come later than its echo, or earlier than --max-delay: "
            + lookAhead()
            + ".";
  }

  private Notes inputs(Survey used) throws IOException {
    Recording recording = run.study().recording();
    Recording.Opened in = feed.files();
    Notes notes =
        recording.notes().and(Notes.warn(run.study().damage())).and(Notes.warn(in.damage()));
    if (!recording.eachChannel()) {
      notes = notes.and(Findings.channels(feed.census()));
    }
    if (in.far().channels() > 2) {
      notes =
          notes.and(
              Notes.warn(
                  "The far end's " + in.far().channels() + " channels were mixed down to one."));
    }
    double farS = in.farFile().framesRead() / (in.far().rateHz() * used.speed());
    double uncoveredS = monitor.seconds() - farS - timeline.shiftS(monitor.seconds());
    return uncoveredS <= LENGTH_SLACK_S
        ? notes
        : notes.and(
            Notes.warn(
                "The far end stops "
                    + Figures.fixed(uncoveredS, 0)
                    + " s before the microphone, whose rest had nothing to be cancelled against."));
  }
}
