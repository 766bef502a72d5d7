package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.acquire.BroadbandComparison;
import io.unecho.engine.cancel.path.SpectralMisfit;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.EngineOptions;

/**
 * Keeps a talker from spoiling a good path, as in a two-path canceller (Ochiai, Araseki and
 * Ogihara, 1977). While the backup path is held, the chosen filter stands still on it, and only the
 * Kalman filter and least squares adapt. They are compared with it by the {@link SpectralMisfit},
 * since a filter that follows a singer has the smaller error by power.
 *
 * <pre>
 * a hold begins   when the solver's path has passed its trial
 *                 on a still path, with a talker, or when the adaptive filters have gone astray
 * it ends         when the adaptive filters win
 *                 on a still path, in a pause, or when its echo has left the microphone
 * </pre>
 */
final class PathHold {
  /** A disturbance that shows no change of the path for so long is a talker. */
  private static final double TALKER_MS = 48;

  /** A talker has finished after so long a pause. */
  private static final double PAUSE_MS = 600;

  /** The blocks from one comparison to the next, and the smoothing coefficient of their mean. */
  private static final int PERIOD = 4;

  private static final float RATE = 0.5f;

  /** The advantages at which the adaptive filters have won, and have gone astray. */
  private static final float WON = 0.1f;

  private static final float ASTRAY = -0.2f;

  /** A path is expected to be off by no more than this share of its power. */
  private static final float MOST_UNCERTAINTY = 0.1f;

  private final BackupPath backup;
  private final Tracker tracker;
  private final EchoEvidence evidence;
  private final Disturbance disturbance;
  private final SpectralMisfit heldMisfit;
  private final SpectralMisfit adaptedMisfit;
  private final BroadbandComparison withMic;
  private final int talkerBlocks;
  private final int pauseBlocks;
  private final int frameBlocks;

  private boolean held;

  /** Whether a change of the path was detected since the filters were last known to be right. */
  private boolean alarmed;

  private int talkBlocks;
  private int calmBlocks;
  private int comparedBlocks;
  private float advantage;

  PathHold(
      EngineOptions options,
      BackupPath backup,
      Tracker tracker,
      EchoEvidence evidence,
      Disturbance disturbance) {
    this.backup = backup;
    this.tracker = tracker;
    this.evidence = evidence;
    this.disturbance = disturbance;
    heldMisfit = new SpectralMisfit(options);
    adaptedMisfit = new SpectralMisfit(options);
    withMic = new BroadbandComparison(options);
    talkerBlocks = options.blocks(TALKER_MS);
    pauseBlocks = options.blocks(PAUSE_MS);
    frameBlocks = 2 * options.segmentSamples() / options.blockSamples();
  }

  /** Before a block is cancelled: lets go of a path that makes most bins louder. */
  void check(float[] mic) {
    if (held && !withMic.holds(mic, backup.error(), Rows.energy(mic)) && disturbance.still()) {
      end();
    }
  }

  /** Takes the adaptive filters' pre-emphasised error. Returns whether a talker has just begun. */
  boolean review(float[] adaptedError) {
    boolean still = disturbance.still();
    calmBlocks = disturbance.present() ? 0 : Math.min(pauseBlocks, calmBlocks + 1);
    alarmed |= tracker.kalman().misalignment() > 0;
    if (still ? calmBlocks == pauseBlocks : !held) {
      if (held && alarmed) {
        restoreFilters();
      }
      end();
      alarmed = false;
      return false;
    }
    talkBlocks += disturbance.present() && !held && !alarmed ? 1 : 0;
    if (talkBlocks == talkerBlocks) {
      holdPresentPath();
      return true;
    }
    if (backup.exists() && compare(adaptedError, still)) {
      judge(still);
    }
    return false;
  }

  /** Returns whether the advantage is new. */
  private boolean compare(float[] adaptedError, boolean still) {
    heldMisfit.add(backup.error());
    adaptedMisfit.add(adaptedError);
    if (++comparedBlocks < frameBlocks) {
      return false;
    }
    comparedBlocks -= PERIOD;
    float now = heldMisfit.measure() - adaptedMisfit.measure();
    now += still ? 0 : SpectralMisfit.handicap(heldMisfit.energy() / adaptedMisfit.energy());
    advantage += RATE * (now - advantage);
    return true;
  }

  private void judge(boolean still) {
    if (still && advantage < ASTRAY) {
      holdBackupPath();
    } else if (held && advantage > WON) {
      if (still && !alarmed) {
        holdPresentPath();
      } else {
        end();
      }
    }
  }

  private void holdPresentPath() {
    backup.takeFrom(tracker);
    tracker.hold(backup.taps());
    begin();
  }

  /** Gives both filters the backup path, and holds it. */
  void holdBackupPath() {
    restoreFilters();
    begin();
  }

  private void restoreFilters() {
    backup.restore(tracker, Math.min(MOST_UNCERTAINTY, disturbance.share()));
    if (disturbance.still()) {
      evidence.resume();
    }
  }

  private void begin() {
    if (!held) {
      withMic.reset();
    }
    end();
    held = true;
    alarmed = false;
  }

  void end() {
    held = false;
    talkBlocks = 0;
    comparedBlocks = 0;
    advantage = 0;
  }

  boolean held() {
    return held;
  }

  void reset() {
    end();
    alarmed = false;
    calmBlocks = 0;
  }
}
