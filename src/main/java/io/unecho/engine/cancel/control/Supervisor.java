package io.unecho.engine.cancel.control;

import io.unecho.engine.cancel.acquire.Acquisition;
import io.unecho.engine.cancel.acquire.AcquisitionBudget;
import io.unecho.engine.cancel.path.EchoModel;
import io.unecho.engine.cancel.solve.BackgroundSolver;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.Aligned.Event;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Misalignment;
import io.unecho.engine.frame.SignalHistory;
import java.util.Optional;

/**
 * The state machine that decides which part may adapt, and whether the estimate is subtracted.
 *
 * <pre>
 * from                 when                                             to
 * any                  a new delay is found                             ACQUIRING
 * any                  the backup path fits, at any volume or delay     TRACKING
 * any                  a solved path is handed over                     TRACKING
 * SEARCHING            an earlier call's path is restored               GONE
 * SEARCHING            a delay is guessed                               PROBING
 * PROBING              least squares or a lasting peak confirms it      ACQUIRING
 * PROBING              neither does                                     SEARCHING
 * SEARCHING, GONE      the tracker cancels for a while                  ACQUIRING
 * ACQUIRING            least squares has no more to give                TRACKING
 * TRACKING             the path changes, or a failed attempt is due     ACQUIRING
 * ACQUIRING, TRACKING  the far end is a tone, and is cancelled          TONE
 * TONE                 it no longer is                                  TRACKING
 * any with an echo     the microphone falls silent under the far end    MUTED
 * MUTED                it sounds again                                  TRACKING
 * any with an echo     the echo stays away                              GONE, or SEARCHING
 * </pre>
 *
 * TRACKING stands for ACQUIRING where the budget for least squares is spent. In any state with an
 * echo, a {@link PathHold} may keep the chosen filter on the backup path.
 */
public final class Supervisor {
  public enum EchoState {
    /** No echo is known, and the microphone passes. */
    SEARCHING,
    /** Likewise, but least squares tries a guessed delay. */
    PROBING,
    /** Least squares learns the path. */
    ACQUIRING,
    /** The chosen filter follows the path. */
    TRACKING,
    /** Nothing is learned: noise would spoil the path at every other frequency. */
    TONE,
    /** Nothing is learned, or the path would be unlearned. */
    MUTED,
    /** The microphone passes, but the path is kept for the echo's return. */
    GONE
  }

  /**
   * How far off the backup path is expected to be when it is used again, as a share of its power.
   */
  private static final float RESUMED_UNCERTAINTY = 0.003f;

  private static final float RESTORED_UNCERTAINTY = 0.1f;

  /** A solved path usually leaves this many times the least that it does. */
  private static final float USUAL_OVER_LEAST = 4;

  /** While a probe catches up, the echo is heard, so it replays next to nothing. */
  private static final int PROBE_REPLAY_BLOCKS = 2;

  private final Aligned aligned;
  private final AlignerFeedback feedback;
  private final Tracker tracker;
  private final Acquisition acquisition;
  private final EchoEvidence evidence;
  private final BackupPath backup;
  private final BackupPathMatcher matcher;
  private final AcquisitionBudget budget;
  private final Discontinuities breaks;
  private final Disturbance disturbance;
  private final PathHold hold;
  private final BackgroundSolver solver;
  private final boolean assisted;
  private final boolean solves;
  private final AdaptationThrottle throttle;
  private final ReacquisitionTrigger trigger;
  private EchoState state = EchoState.SEARCHING;

  /**
   * Whether cancelling has shown the echo. Tones and some music show no delay, but do show this.
   */
  private boolean proven;

  private boolean resumed;

  /** Whether the backup path is from an earlier call, and has yet to fit in this one. */
  private boolean restoredUnproven;

  /** Whether the running acquisition's paths are better than any backup path. */
  private boolean firstPath;

  /** Whether it began on an echo that was already being cancelled. */
  private boolean repeated;

  public Supervisor(
      EngineOptions options,
      SignalHistory past,
      Aligned aligned,
      AlignerFeedback feedback,
      Tracker tracker,
      Acquisition acquisition,
      BackgroundSolver solver,
      EchoEvidence evidence) {
    this.aligned = aligned;
    this.feedback = feedback;
    this.tracker = tracker;
    this.acquisition = acquisition;
    this.evidence = evidence;
    backup = new BackupPath(options, aligned);
    matcher = new BackupPathMatcher(options);
    budget = new AcquisitionBudget(options);
    breaks = new Discontinuities(options, past, aligned, feedback, backup);
    disturbance = new Disturbance(options);
    hold = new PathHold(options, backup, tracker, evidence, disturbance);
    this.solver = solver;
    assisted = options.helper();
    solves = options.solves();
    throttle = new AdaptationThrottle(options);
    trigger = new ReacquisitionTrigger(options);
  }

  private void enter(EchoState next) {
    if (next != EchoState.ACQUIRING && next != EchoState.PROBING) {
      acquisition.stop();
    }
    if (next == EchoState.ACQUIRING || next == EchoState.SEARCHING || next == EchoState.GONE) {
      throttle.restart();
    }

    if (next == EchoState.MUTED || next == EchoState.GONE || next == EchoState.SEARCHING) {
      hold.end();
    }
    state = next;
  }

  /** Settles which path the newest block meets, and has the tracker estimate its echo. */
  public void prepare(boolean learn) {
    resumed = false;
    if (aligned.solved.handsOver) {
      takeSolvedPath();
    } else if (aligned.event == Event.FOUND) {
      backup.drop();
      breaks.forgetPath();
      if (solves && aligned.shift != 0) {
        solver.replay(trigger.age());
      }
      startAnew();
    } else if (aligned.event == Event.JUMPED && restoredUnproven) {
      // Two bare paths have the same peak, so an earlier call's must still be confirmed.
      startAnew();
      firstPath = true;
    } else if (aligned.event == Event.JUMPED) {
      resume(1);
    }
    solver.readLateEcho(aligned.lateEcho);
    backup.advance();
    tracker.estimate(idle(), echoPresent());
    if (!learn) {
      endAcquisition();
    }
    measureDisturbance();
    if (inGap() || aligned.solved.still()) {
      return;
    }
    if (learn && backup.exists() && !restoredUnproven && !heldStill()) {
      breaks.search(disturbance.unexplained(), state == EchoState.MUTED || state == EchoState.GONE);
    }
    if (learn ? backup.exists() : state == EchoState.GONE) {
      tryBackupPath();
    }
    breaks.measureJump();
  }

  private void measureDisturbance() {
    hold.check(aligned.emphasisedMic);
    EchoModel path = hold.held() ? backup : tracker.kalman();
    disturbance.update(
        aligned.emphasisedMic,
        path.estimate(),
        path.error(),
        evidence.noiseEnergy(),
        hold.held() || !cancels());
    breaks.count(disturbance.present(), aligned.hintedAfterTones && echoPresent());
  }

  private void takeSolvedPath() {
    tracker.filter().fitTo(aligned.solved.path[aligned.dominantChannel]);
    backup.take(aligned.solved.path);
    breaks.forgetPath();
    resume(1, Math.max(RESUMED_UNCERTAINTY, USUAL_OVER_LEAST * aligned.solved.residualShare));
  }

  /** The far end was moved against the microphone. */
  public void expectJump() {
    breaks.expectJump();
  }

  /** Silence stands in for so many samples of both signals, which were lost. */
  public void expectGap(int samples) {
    if (echoPresent()) {
      breaks.expectGap(samples);
    }
  }

  /** Whether the microphone may hold the echo of a far end that the canceller never got. */
  public boolean inGap() {
    return breaks.inGap();
  }

  public boolean jumpDue() {
    return breaks.jumpDue();
  }

  /** Whether the error is known to be the echo of a break in the timeline, with no talker. */
  public boolean echoAlone() {
    return breaks.explains();
  }

  private void startAnew() {
    tracker.restart(proven, aligned.shift);
    proven &= aligned.delayGuessed;
    restoredUnproven = false;
    hold.end();
    disturbance.reset();
    matcher.reset();
    evidence.restart();
    budget.renew();
    acquire(trigger.age());
    repeated = false;
  }

  private void acquire(int mostReplayBlocks) {
    boolean probing = aligned.delayGuessed && !proven;
    if (budget.permits()) {
      boolean fresh = !echoPresent() || aligned.event == Event.FOUND || restoredUnproven;
      // An echo that is known gets the long recursion again only if the device has proved linear.
      boolean wholeTail = fresh || disturbance.linear();
      acquisition.begin(
          aligned.dominantChannel, probing ? PROBE_REPLAY_BLOCKS : mostReplayBlocks, wholeTail);
      firstPath = !backup.exists();
      repeated = echoPresent();
      enter(probing ? EchoState.PROBING : EchoState.ACQUIRING);
    } else {
      enter(probing ? EchoState.SEARCHING : EchoState.TRACKING);
    }
    trigger.dismiss();
  }

  private void endAcquisition() {
    if (acquiring()) {
      enter(state == EchoState.PROBING ? EchoState.SEARCHING : EchoState.TRACKING);
    }
  }

  private void resume(float gain) {
    resume(gain, restoredUnproven ? RESTORED_UNCERTAINTY : RESUMED_UNCERTAINTY);
  }

  private void resume(float gain, float uncertainty) {
    if (gain != 1) {
      backup.scale(gain);
    }
    if (state == EchoState.GONE || !BackupPathMatcher.sameVolume(gain)) {
      restartSolver();
    }
    hold.end();
    backup.restore(tracker, uncertainty);
    matcher.dismiss();
    breaks.resumed();
    // A mute leaves a path as settled as it was.
    if (state != EchoState.MUTED || gain != 1) {
      throttle.restart();
    }
    evidence.resume();
    feedback.recallDelay = true;
    trigger.dismiss();
    resumed = true;
    proven = true;
    // Any path fits the middle of a beep, so on tones least squares goes on.
    enter(state == EchoState.ACQUIRING && !aligned.delayKnown ? state : EchoState.TRACKING);
    if (restoredUnproven) {
      // Its strongest arrival may be all that still fits, so least squares learns beside it.
      backup.drop();
      acquire(Integer.MAX_VALUE);
      repeated = false;
      restoredUnproven = false;
    }
  }

  private void tryBackupPath() {
    boolean holding = state == EchoState.MUTED || state == EchoState.GONE;
    // A throttled tracker's path is as good as the backup path, and its estimate is at hand.
    EchoModel path = throttle.throttled() && !holding ? tracker.kalman() : backup;
    switch (matcher.judge(path, aligned, tracker.kalman(), evidence, holding)) {
      case FITS -> {
        // For a moment, a singer in unison also looks like the echo at another volume.
        if (!hold.held() || matcher.surelyOtherVolume()) {
          resume(matcher.gain());
          tracker.estimate(idle(), true);
        }
      }
      case SILENT -> enter(state == EchoState.GONE ? state : EchoState.MUTED);
      case GONE -> {
        if (state != EchoState.GONE) {
          release();
        }
      }
      case DOUBTFUL -> {
        feedback.search = state == EchoState.GONE ? feedback.search : AlignerFeedback.Search.HURRY;
        enter(state == EchoState.MUTED ? EchoState.TRACKING : state);
      }
      case NOTHING_NEW -> enter(state == EchoState.MUTED ? EchoState.TRACKING : state);
    }
  }

  private void release() {
    if (aligned.solved.hasDelay()) {
      return;
    }
    feedback.forgetDelay = true;
    restartSolver();
    tracker.restart(false, 0);
    evidence.restart();
    proven = false;
    trigger.dismiss();
    enter(backup.exists() ? EchoState.GONE : EchoState.SEARCHING);
  }

  /** Once the evidence has seen the newest block: whether the tracker may learn from it. */
  public boolean mayAdapt() {
    if (state == EchoState.TONE && !evidence.toneCancelled()) {
      enter(EchoState.TRACKING);
    } else if ((state == EchoState.TRACKING || state == EchoState.ACQUIRING)
        && evidence.toneCancelled()) {
      enter(EchoState.TONE);
    }
    return evidence.farAudible() && !inGap() && state != EchoState.TONE && state != EchoState.MUTED;
  }

  /** Once all have taken the newest block, of which the adaptive filters left this error. */
  public void review(boolean adapted, float[] adaptedError) {
    budget.count(acquiring(), adapted && evidence.cancelling());
    if (acquiring()) {
      reviewAcquisition();
    }
    reviewThrottle(adapted);
    if (breaks.explains() || inGap() || aligned.solved.hasEcho()) {
      hold.end();
    } else if (assisted && cancels() && hold.review(adaptedError)) {
      solver.restartIfResting();
    }
    if (hold.held()) {
      trigger.dismiss();
    }
    if (!adapted || aligned.solved.still() || hold.held()) {
      return;
    }
    proven = evidence.cancelledLately() || (proven && !evidence.useless());
    if (echoPresent()) {
      reviewPath();
    } else if (proven || (aligned.delayKnown && !aligned.delayGuessed && !feedback.forgetDelay)) {
      if (state == EchoState.PROBING) {
        enter(EchoState.ACQUIRING);
        return;
      }
      budget.renew();
      acquire(Integer.MAX_VALUE);
    }
  }

  /** Gives the background solver the newest block, of which the output has this error. */
  public void solve(float[] error, boolean learn) {
    if (!solves) {
      return;
    }
    solver.store(error, learn && cancels() && !heldStill());
    if (!learn || aligned.solved.hasEcho() || state == EchoState.MUTED) {
      return;
    }
    boolean still = echoPresent() && disturbance.still() && backup.exists();
    if (!solver.ready()) {
      if (solver.advance(echoPresent())) {
        takeSolversPath();
      }
    } else if (!echoPresent() || !disturbance.deep() || hold.held()) {
      solver.begin(still ? backup.taps() : null);
    }
  }

  private void takeSolversPath() {
    tracker.filter().fitTo(solver.path()[aligned.dominantChannel]);
    backup.take(solver.path());
    hold.holdBackupPath();
    matcher.dismiss();
    trigger.dismiss();
    feedback.recallDelay = true;
    feedback.pathBackedUp = true;
    proven = true;
    restoredUnproven = false;
    enter(acquiring() ? EchoState.ACQUIRING : EchoState.TRACKING);
  }

  /** What was stored is of another path, unless the one that has ended never fitted it. */
  private void restartSolver() {
    if (disturbance.learned()) {
      solver.restart();
    }
  }

  /** Whether the chosen filter stands still on the backup path. */
  public boolean held() {
    return hold.held();
  }

  /** Whether that path also cancels so deeply that what seems to be a change is a voice. */
  public boolean heldStill() {
    return hold.held() && disturbance.still();
  }

  /** The share of the echo's power that is left of it, at best. */
  public float residualShare() {
    return disturbance.share();
  }

  private void reviewThrottle(boolean adapted) {
    boolean tracking = state == EchoState.TRACKING && backup.exists() && evidence.converged();
    if (tracking && adapted && throttle.hasTurn() && evidence.farActive()) {
      throttle.compare(aligned.emphasisedMic, backup.estimate(), tracker.kalman().error());
    }
    boolean calm = tracker.kalman().misalignment() == 0 && !jumpDue();
    throttle.count(tracking && calm && !tracker.trailsUnaided());
  }

  /** Whether the path has settled so well that the search for a delay can stop. */
  public boolean throttled() {
    return throttle.throttled();
  }

  /** Whether the newest block is one that such a path does not learn from. */
  public boolean idle() {
    return throttle.idle(aligned.drifts()) && !aligned.rewritten();
  }

  private void reviewAcquisition() {
    if (acquisition.validate(tracker.error()) && !hold.held()) {
      tracker.adopt(acquisition.path());
      if (firstPath) {
        backup.take(acquisition.path());
        feedback.pathBackedUp = true;
      }
      feedback.recallDelay = true;
      enter(EchoState.ACQUIRING);
    }
    if (state == EchoState.PROBING && acquisition.striking()) {
      enter(EchoState.ACQUIRING);
    }
    if (!acquisition.running()) {
      if (acquisition.thorough()) {
        budget.satisfy();
      }
      endAcquisition();
    }
  }

  private void reviewPath() {
    float misalignment = tracker.kalman().misalignment();
    boolean changing = misalignment > Misalignment.LARGE;

    if (changing && aligned.delayKnown) {
      feedback.search = AlignerFeedback.Search.HURRY;
    } else if (evidence.cancelling() && aligned.delayKnown) {
      feedback.search = AlignerFeedback.Search.RELAX;
    }
    feedback.pathBackedUp |= backup.backUpIfDue(tracker, evidence.converged() && !changing);
    boolean unfounded = aligned.delayGuessed && !proven && !feedback.recallDelay && !acquiring();
    if (unfounded || (aligned.delayKnown ? evidence.useless() && aligned.unsupported : !proven)) {
      release();
    } else if (changing || trigger.watching()) {
      watchChange(misalignment);
    } else if (state == EchoState.TRACKING && budget.retries()) {
      acquire(budget.calmBlocks());
    }
  }

  /** Two voices at one pitch look like a change too, but leave the old echo in the microphone. */
  private void watchChange(float misalignment) {
    boolean oldEchoGone = backup.exists() ? matcher.dwindled() : !evidence.echoInPlace();
    if (trigger.provesTotal(misalignment, oldEchoGone && state == EchoState.TRACKING)) {
      budget.renew();
      if (disturbance.learned()) {
        solver.forgetPath();
        acquire(trigger.age());
      } else {
        // A device that garbles its echo seems to change all the time, and has no path to relearn.
        trigger.dismiss();
      }
    }
  }

  /** The first channel's path: the one in use, or else the one that is kept. */
  public void readPath(float[] taps) {
    if (state == EchoState.GONE) {
      backup.read(0, taps);
    } else {
      tracker.filter().readPath(0, taps);
    }
  }

  public Optional<float[][]> backupPath() {
    return backup.exists() ? Optional.of(backup.copy()) : Optional.empty();
  }

  public void restore(float[][] taps) {
    backup.take(taps);
    restoredUnproven = true;
    enter(EchoState.GONE);
  }

  public EchoState state() {
    return state;
  }

  public boolean acquiring() {
    return state == EchoState.ACQUIRING || state == EchoState.PROBING;
  }

  /**
   * Whether a learner's error may be used before it has passed a validation. Over an old echo that
   * is still there, or on a device whose path never settled, all it can win is the voice.
   */
  public boolean learnersMayServe() {
    if (firstPath) {
      return !repeated || evidence.cancelling();
    }
    return !evidence.echoInPlace() || evidence.cancelling();
  }

  public boolean echoPresent() {
    return state != EchoState.SEARCHING && state != EchoState.PROBING && state != EchoState.GONE;
  }

  private boolean cancels() {
    return echoPresent() && state != EchoState.MUTED;
  }

  /** Whether the newest block went back to the backup path. */
  public boolean resumed() {
    return resumed;
  }

  /** Whether the echo's delay error means a drift, and not a new path. */
  public boolean steady() {
    return echoPresent() && tracker.kalman().misalignment() < Misalignment.LARGE;
  }

  /** The stored past is gone. */
  public void rewind() {
    breaks.rewind();
    solver.rewind();
    hold.reset();
    throttle.restart();
    endAcquisition();
  }

  public void reset() {
    enter(EchoState.SEARCHING);
    backup.drop();
    matcher.reset();
    disturbance.reset();
    solver.forgetPath();
    breaks.forgetPath();
    budget.reset();
    restoredUnproven = false;
    proven = false;
    trigger.dismiss();
  }
}
