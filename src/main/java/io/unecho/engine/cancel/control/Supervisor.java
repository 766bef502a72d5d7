package io.unecho.engine.cancel.control;

import io.unecho.engine.cancel.acquire.Acquisition;
import io.unecho.engine.cancel.acquire.AcquisitionBudget;
import io.unecho.engine.cancel.path.EchoModel;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.Aligned.Event;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import java.util.Optional;

/**
 * Owns what the engine believes about the echo, and directs the other parts by that.
 *
 * <pre>
 * from                 when                                             to
 * any                  a new delay is found                             ACQUIRING
 * any                  the kept path fits, at any volume or new delay   TRACKING
 * SEARCHING            an earlier call's path is restored                 GONE
 * SEARCHING            a delay is guessed                               PROBING
 * PROBING              least squares or a lasting peak bears it out     ACQUIRING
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
 * TRACKING stands for ACQUIRING where the allowance for least squares is spent.
 */
public final class Supervisor {
  public enum State {
    /** No echo is known, and the microphone passes. */
    SEARCHING,
    /** Likewise, but least squares tries a guessed delay. */
    PROBING,
    /** Least squares learns the path. */
    ACQUIRING,
    /** The chosen filter follows the path. */
    TRACKING,
    /** Nothing is learned: noise would walk the path away at every other frequency. */
    TONE,
    /** Nothing is learned, or the path would be unlearned. */
    MUTED,
    /** The microphone passes, but the path is kept for the echo's return. */
    GONE
  }

  /** How far off the kept path is expected to be when it is used again, as a share of its power. */
  private static final float RESUMED_DOUBT = 0.003f;

  private static final float EARLIER_CALL_DOUBT = 0.1f;

  /** While a probe catches up, the echo is heard, so it replays next to nothing. */
  private static final int PROBE_REPLAY_BLOCKS = 2;

  /** A gap is announced up to a block before it comes, and its echo takes a little to decay. */
  private static final int GAP_MARGIN_BLOCKS = 4;

  /** A measured jump of fewer samples than this is none. */
  private static final double LEAST_JUMP = 0.1;

  private final Aligned aligned;
  private final AlignerFeedback guidance;
  private final Tracker tracker;
  private final Acquisition acquisition;
  private final EchoEvidence evidence;
  private final BackupPath kept;
  private final BackupPathMatcher presence;
  private final AcquisitionBudget allowance;
  private final JumpFinder jumps;
  private final AdaptationThrottle rest;
  private final ReacquisitionTrigger change;
  private State state = State.SEARCHING;

  /**
   * Whether cancelling has shown the echo. Tones and some music show no delay, but do show this.
   */
  private boolean proven;

  private boolean resumed;

  /** Whether the kept path is from an earlier call, and has yet to fit in this one. */
  private boolean unheard;

  /** Whether the running acquisition's paths are better than any kept one. */
  private boolean firstPath;

  /** Whether it began on an echo that was already being cancelled. */
  private boolean repeated;

  /** The blocks until the echo of a gap in the far end has passed. */
  private int gapBlocks;

  public Supervisor(
      EngineOptions options,
      Aligned aligned,
      AlignerFeedback guidance,
      Tracker tracker,
      Acquisition acquisition,
      EchoEvidence evidence) {
    this.aligned = aligned;
    this.guidance = guidance;
    this.tracker = tracker;
    this.acquisition = acquisition;
    this.evidence = evidence;
    kept = new BackupPath(options, aligned.far);
    presence = new BackupPathMatcher(options);
    allowance = new AcquisitionBudget(options);
    jumps = new JumpFinder(options);
    rest = new AdaptationThrottle(options);
    change = new ReacquisitionTrigger(options);
  }

  private void enter(State next) {
    if (next != State.ACQUIRING && next != State.PROBING) {
      acquisition.stop();
    }
    if (next == State.ACQUIRING || next == State.SEARCHING || next == State.GONE) {
      rest.restart();
    }
    if (next != State.ACQUIRING) {
      change.endRelocating();
    }
    state = next;
  }

  /** Settles which path the newest block meets, and has the tracker estimate its echo. */
  public void prepare(boolean learn) {
    resumed = false;
    if (aligned.event == Event.FOUND) {
      kept.drop();
      startAnew();
    } else if (aligned.event == Event.JUMPED && unheard) {
      // Two bare paths have the same peak, so an earlier call's must still be borne out.
      startAnew();
      firstPath = true;
    } else if (aligned.event == Event.JUMPED) {
      resume(1);
    }
    tracker.estimate(idle());
    if (!learn) {
      endAcquisition();
    }
    if (gapBlocks > 0 && --gapBlocks == 0) {
      jumps.begin();
    }
    if (inGap()) {
      return;
    }
    if (learn ? kept.exists() : state == State.GONE) {
      tryKeptPath();
    }
    if (aligned.event != Event.NONE || !kept.exists()) {
      jumps.stop();
    } else if (jumps.searching()) {
      double jump = jumps.find(kept.estimate(), aligned);
      guidance.jump = Math.abs(jump) < LEAST_JUMP ? Double.NaN : jump;
    }
  }

  /** The far end was moved against the microphone. */
  public void expectJump() {
    jumps.begin();
  }

  /** Silence stands in for so many samples of both signals, which were lost. */
  public void expectGap(int samples) {
    if (echoPresent()) {
      gapBlocks = (int) (aligned.endDelay + samples) / aligned.mic.length + GAP_MARGIN_BLOCKS;
    }
  }

  /** Whether the microphone may hold the echo of a far end that the canceller never got. */
  public boolean inGap() {
    return gapBlocks > 0;
  }

  public boolean jumpDue() {
    return inGap() || jumps.searching() || !Double.isNaN(guidance.jump);
  }

  private void startAnew() {
    tracker.restart(proven, aligned.shift);
    proven &= aligned.delayGuessed;
    change.endRelocating();
    unheard = false;
    presence.reset();
    evidence.restart();
    allowance.renew();
    acquire(change.age());
    repeated = false;
  }

  private void acquire(int mostReplayBlocks) {
    boolean probing = aligned.delayGuessed && !proven;
    if (allowance.permits()) {
      acquisition.begin(aligned.leadChannel, probing ? PROBE_REPLAY_BLOCKS : mostReplayBlocks);
      firstPath = !kept.exists();
      repeated = echoPresent();
      enter(probing ? State.PROBING : State.ACQUIRING);
    } else {
      enter(probing ? State.SEARCHING : State.TRACKING);
    }
    change.dismiss();
  }

  private void endAcquisition() {
    if (acquiring()) {
      enter(state == State.PROBING ? State.SEARCHING : State.TRACKING);
    }
  }

  private void resume(float gain) {
    kept.restore(tracker, gain, unheard ? EARLIER_CALL_DOUBT : RESUMED_DOUBT);
    presence.dismiss();
    // A mute leaves a path as settled as it was.
    if (state != State.MUTED || gain != 1) {
      rest.restart();
    }
    evidence.resume();
    guidance.recallDelay = true;
    change.dismiss();
    resumed = true;
    proven = true;
    enter(State.TRACKING);
    if (unheard) {
      // Its strongest arrival may be all that still fits, so least squares learns beside it.
      kept.drop();
      acquire(Integer.MAX_VALUE);
      repeated = false;
      unheard = false;
    }
  }

  private void tryKeptPath() {
    boolean holding = state == State.MUTED || state == State.GONE;
    // A resting tracker's path is as good as the kept one, and its estimate is at hand.
    EchoModel path = rest.resting() && !holding ? tracker.shadow() : kept;
    switch (presence.judge(path, aligned, tracker.shadow(), evidence, holding)) {
      case FITS -> {
        resume(presence.gain());
        tracker.estimate(idle());
      }
      case SILENT -> enter(state == State.GONE ? state : State.MUTED);
      case GONE -> {
        if (state != State.GONE) {
          letGo();
        }
      }
      case DOUBTFUL -> {
        guidance.search = state == State.GONE ? guidance.search : AlignerFeedback.Search.HURRY;
        enter(state == State.MUTED ? State.TRACKING : state);
      }
      case NOTHING_NEW -> enter(state == State.MUTED ? State.TRACKING : state);
    }
  }

  private void letGo() {
    guidance.forgetDelay = true;
    tracker.restart(false, 0);
    evidence.restart();
    proven = false;
    change.dismiss();
    enter(kept.exists() ? State.GONE : State.SEARCHING);
  }

  /** Once the evidence has seen the newest block: whether the tracker may learn from it. */
  public boolean mayAdapt() {
    if (state == State.TONE && !evidence.toneCancelled()) {
      enter(State.TRACKING);
    } else if ((state == State.TRACKING || state == State.ACQUIRING) && evidence.toneCancelled()) {
      enter(State.TONE);
    }
    return evidence.farAudible() && !inGap() && state != State.TONE && state != State.MUTED;
  }

  /** Once all have taken the newest block. */
  public void review(boolean adapted) {
    allowance.count(acquiring(), adapted && evidence.cancelling());
    if (acquiring()) {
      reviewAcquisition();
    }
    reviewRest(adapted);
    if (!adapted) {
      return;
    }
    proven = evidence.cancelledLately() || (proven && !evidence.useless());
    if (echoPresent()) {
      reviewPath();
    } else if (proven || (aligned.delayKnown && !aligned.delayGuessed && !guidance.forgetDelay)) {
      if (state == State.PROBING) {
        enter(State.ACQUIRING);
        return;
      }
      allowance.renew();
      acquire(Integer.MAX_VALUE);
    }
  }

  private void reviewRest(boolean adapted) {
    boolean tracking = state == State.TRACKING && kept.exists() && evidence.converged();
    if (tracking && adapted && rest.hasTurn() && evidence.farActive()) {
      rest.compare(aligned.brightMic, kept.estimate(), tracker.shadow().error());
    }
    boolean calm = tracker.shadow().misalignment() == 0 && !jumps.searching();
    rest.count(tracking && calm && !tracker.trailsUnaided());
  }

  /** Whether the path has settled so well that the search for a delay can stop. */
  public boolean resting() {
    return rest.resting();
  }

  /** Whether the newest block is one that such a path does not learn from. */
  public boolean idle() {
    return rest.idle(aligned.drifts()) && !aligned.rewritten();
  }

  private void reviewAcquisition() {
    if (acquisition.audition(tracker.error())) {
      tracker.adopt(acquisition.path());
      if (firstPath) {
        kept.take(acquisition.path());
        guidance.pathKept = true;
      }
      guidance.recallDelay = true;
      enter(State.ACQUIRING);
    }
    if (state == State.PROBING && acquisition.striking()) {
      enter(State.ACQUIRING);
    }
    if (!acquisition.running()) {
      if (acquisition.thorough()) {
        allowance.satisfy();
      }
      endAcquisition();
    }
  }

  private void reviewPath() {
    float misalignment = tracker.shadow().misalignment();
    boolean changing = misalignment > ReacquisitionTrigger.LARGE;
    if (evidence.farActive()) {
      change.goOnRelocating();
    }
    if ((changing || relocating()) && aligned.delayKnown) {
      guidance.search = AlignerFeedback.Search.HURRY;
    } else if (evidence.cancelling() && aligned.delayKnown) {
      guidance.search = AlignerFeedback.Search.RELAX;
    }
    guidance.pathKept |= kept.keepIfDue(tracker, evidence.converged() && !changing);
    boolean unfounded = aligned.delayGuessed && !proven && !guidance.recallDelay && !acquiring();
    if (unfounded || (aligned.delayKnown ? evidence.useless() && aligned.unsupported : !proven)) {
      letGo();
    } else if (changing || change.watching()) {
      watchChange(misalignment);
    } else if (state == State.TRACKING && allowance.retries()) {
      acquire(allowance.calmBlocks());
    }
  }

  /** Two voices at one pitch look like a change too, but leave the old echo in the microphone. */
  private void watchChange(float misalignment) {
    boolean oldEchoGone = kept.exists() ? presence.dwindled() : !evidence.echoInPlace();
    if (change.provesTotal(misalignment, oldEchoGone && state == State.TRACKING)) {
      allowance.renew();
      acquire(change.age());
      change.beginRelocating();
    }
  }

  /** The first channel's path: the one in use, or else the one that is kept. */
  public void readPath(float[] taps) {
    if (state == State.GONE) {
      kept.read(0, taps);
    } else {
      tracker.filter().readPath(0, taps);
    }
  }

  public Optional<float[][]> keptPath() {
    return kept.exists() ? Optional.of(kept.copy()) : Optional.empty();
  }

  public void restore(float[][] taps) {
    kept.take(taps);
    unheard = true;
    enter(State.GONE);
  }

  public State state() {
    return state;
  }

  public boolean acquiring() {
    return state == State.ACQUIRING || state == State.PROBING;
  }

  /**
   * Whether a learner's error may be used before it has passed an audition. Over an old echo that
   * is still there, or on a device whose path never settled, all it can win is the voice.
   */
  public boolean learnersMayServe() {
    if (firstPath) {
      return !repeated || evidence.cancelling();
    }
    return !evidence.echoInPlace() || evidence.cancelling();
  }

  public boolean echoPresent() {
    return state != State.SEARCHING && state != State.PROBING && state != State.GONE;
  }

  public boolean relocating() {
    return change.relocating();
  }

  /** Whether the newest block went back to the kept path. */
  public boolean resumed() {
    return resumed;
  }

  /** Whether the echo's lateness means a drift, and not a new path. */
  public boolean steady() {
    return echoPresent() && tracker.shadow().misalignment() < ReacquisitionTrigger.LARGE;
  }

  /** The stored past is gone. */
  public void rewind() {
    gapBlocks = 0;
    rest.restart();
    endAcquisition();
  }

  public void reset() {
    enter(State.SEARCHING);
    kept.drop();
    presence.reset();
    allowance.reset();
    unheard = false;
    proven = false;
    change.dismiss();
  }
}
