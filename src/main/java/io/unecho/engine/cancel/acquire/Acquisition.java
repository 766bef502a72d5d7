package io.unecho.engine.cancel.acquire;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.subtract.ErrorCombiner;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.SignalHistory;
import io.unecho.filter.block.Learner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns a path from nothing by growing-window least squares, with a short filter beside a long
 * one. The short one wins on headsets and in the first moments. Each minimises
 *
 * <pre>
 * Σ (y(n) − hᵀx(n))² + δ |h|²
 * </pre>
 *
 * from a start in the stored past, with δ from {@link ReplayStart}. Their errors are combined into
 * the output at once. Their weights reach the tracker only through {@link HoldoutValidation}. A
 * filter stops once it no longer pays, that is, no longer beats the tracker.
 */
public final class Acquisition {
  /** The work in a block is this many taps', or this many times what the learners need if more. */
  private static final int WORK_TAPS = 9216;

  private static final int LEAST_PACE = 2;

  /** The memory of the errors' energies. */
  private static final double MEMORY_MS = 50;

  /** A learner pays with under these shares of the tracker's error and of the microphone. */
  private static final float MOST_OVER_TRACKER = 0.7f;

  private static final float DEEP = 0.1f;

  /** Leaving this share of the microphone, so many blocks in a row, shows an echo by itself. */
  private static final float STRIKING = 0.03f;

  private static final int STRIKING_BLOCKS = 2;

  /** A learner may go so long without paying, and so many times its own length more. */
  private static final double PATIENCE_MS = 320;

  private static final int PATIENCE_LENGTHS = 2;

  /**
   * A linear echo is soon cancelled to this share of the microphone. A longer learner stops unless
   * it, or the shortest, gets there within so many times its length.
   */
  private static final float LINEAR = 0.01f;

  private static final float TRIAL_LENGTHS = 1.5f;

  /**
   * Least squares gains under 2 dB after the longest time, and has had its say after the shorter.
   */
  private static final double LONGEST_MS = 4000;

  private static final double THOROUGH_MS = 1200;

  /**
   * Time counts in full only while the microphone is this far over its noise, and else this little.
   */
  private static final float TELLING = 30;

  private static final float IDLE_PACE = 0.15f;

  private final class Entry {
    final LearnerRun run;
    final ErrorCombiner combiner;
    final BroadbandComparison broadband;
    final float patienceBlocks;
    float errorEnergy;
    float unpaidBlocks;
    boolean onTrial;

    Entry(Learner learner, SignalHistory past, EngineOptions options) {
      run = new LearnerRun(learner, past, options);
      combiner = new ErrorCombiner(options);
      broadband = new BroadbandComparison(options);
      patienceBlocks = options.blocks(PATIENCE_MS) + PATIENCE_LENGTHS * run.spanBlocks();
    }

    void take(float[] mic, float[] error, boolean mayServe) {
      float now = Rows.energy(run.error()) + Levels.TINY;
      float micNow = Rows.energy(mic) + Levels.TINY;
      errorEnergy += rate * (now - errorEnergy);
      boolean deep = errorEnergy < DEEP * micEnergy || now < DEEP * micNow;
      combiner.combine(
          error, run.error(), broadband.holds(error, run.error(), micNow) && deep && mayServe);
    }
  }

  private final ReplayStart replayStart;
  private final HoldoutValidation validation;
  private final Entry[] entries;
  private final float rate;
  private final int workTaps;
  private final int longestBlocks;
  private final int thoroughBlocks;
  private int channel;
  private float trackerEnergy;
  private float micEnergy;
  private float blocks;
  private float paidBlocks;
  private int strikingBlocks;

  /** The learner whose weights are worth a validation just now. */
  private @Nullable LearnerRun candidate;

  /** {@code learners} go from the shortest to the longest. */
  public Acquisition(
      EngineOptions options, List<Learner> learners, SignalHistory past, Aligned aligned) {
    replayStart = new ReplayStart(past, options);
    validation = new HoldoutValidation(options, aligned);
    rate = options.smoothing(MEMORY_MS);
    workTaps = Math.max(WORK_TAPS, LEAST_PACE * learners.stream().mapToInt(Learner::cost).sum());
    longestBlocks = options.blocks(LONGEST_MS);
    thoroughBlocks = options.blocks(THOROUGH_MS);
    entries =
        learners.stream().map(learner -> new Entry(learner, past, options)).toArray(Entry[]::new);
  }

  /**
   * Begins on one channel of the far end, at most so many blocks ago. Unless {@code wholeTail},
   * only the shortest filter runs.
   */
  public void begin(int channel, int mostReplayBlocks, boolean wholeTail) {
    this.channel = channel;
    stop();
    replayStart.survey(channel, mostReplayBlocks);
    for (Entry entry : entries) {
      entry.onTrial = entry != entries[0];
      if (wholeTail || !entry.onTrial) {
        entry.run.begin(channel, replayStart.replayBlocks(), replayStart.noiseOverGain());
      }
      entry.combiner.reset();
      entry.broadband.reset();
      entry.errorEnergy = 0;
      entry.unpaidBlocks = 0;
    }
    validation.stop();
    candidate = null;
    trackerEnergy = 0;
    micEnergy = 0;
    blocks = 0;
    paidBlocks = 0;
    strikingBlocks = 0;
  }

  /** Takes the newest block, and if it {@code mayServe}, improves the tracker's {@code error}. */
  public void process(float[] mic, float[] error, boolean farActive, boolean mayServe) {
    float trackerNow = Rows.energy(error) + Levels.TINY;
    float micNow = Rows.energy(mic) + Levels.TINY;
    trackerEnergy += rate * (trackerNow - trackerEnergy);
    micEnergy += rate * (micNow - micEnergy);
    int work = workTaps;
    int best = -1;
    for (int i = 0; i < entries.length; i++) {
      work = entries[i].run.advance(work);
      if (entries[i].run.current()) {
        entries[i].take(mic, error, mayServe);
        best = best < 0 || entries[i].errorEnergy < entries[best].errorEnergy ? i : best;
      } else {
        entries[i].errorEnergy = trackerEnergy;
      }
    }
    boolean paying = best >= 0 && pays(entries[best].errorEnergy, trackerEnergy, micEnergy);
    // The newest block must pay too, or a talker has just begun to spoil the weights.
    candidate =
        paying && pays(Rows.energy(entries[best].run.error()), trackerNow, micNow)
            ? entries[best].run
            : null;
    boolean striking = best >= 0 && Rows.energy(entries[best].run.error()) < STRIKING * micNow;
    strikingBlocks = striking ? strikingBlocks + 1 : 0;
    boolean telling = farActive && micNow > TELLING * replayStart.noisePower() * mic.length;
    age(telling ? 1 : IDLE_PACE, paying ? best : entries.length);
  }

  private static boolean pays(float error, float trackerError, float mic) {
    return error < MOST_OVER_TRACKER * trackerError && error < DEEP * mic;
  }

  /** Longer learners than the one that pays may yet overtake it. */
  private void age(float pace, int paying) {
    blocks += pace;
    paidBlocks = paying < entries.length ? blocks : paidBlocks;
    for (int i = 0; i < entries.length; i++) {
      Entry entry = entries[i];
      entry.unpaidBlocks = i >= paying ? 0 : entry.unpaidBlocks + pace;
      entry.onTrial &= Math.min(entry.errorEnergy, entries[0].errorEnergy) >= LINEAR * micEnergy;
      boolean failed = entry.onTrial && blocks > TRIAL_LENGTHS * entry.run.spanBlocks();
      if (failed || entry.unpaidBlocks > entry.patienceBlocks || blocks > longestBlocks) {
        entry.run.stop();
      }
    }
  }

  /** Goes on with the validation. Returns whether {@link #path()} has just passed one. */
  public boolean validate(float[] emphasisedTrackerError) {
    if (validation.running()) {
      return validation.passes(emphasisedTrackerError);
    }
    if (candidate != null) {
      validation.begin(candidate, channel);
    }
    return false;
  }

  /** By channel. */
  public float[][] path() {
    return validation.path();
  }

  public boolean running() {
    for (Entry entry : entries) {
      if (entry.run.running()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a learner cancels too deeply to be chasing a voice. */
  public boolean striking() {
    return strikingBlocks >= STRIKING_BLOCKS;
  }

  /** Whether it paid for long enough that another attempt would add little. */
  public boolean thorough() {
    return paidBlocks >= thoroughBlocks;
  }

  public void stop() {
    for (Entry entry : entries) {
      entry.run.stop();
    }
  }
}
