package io.unecho.engine.cancel.solve;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.SignalHistory;
import io.unecho.solver.FarEnd;
import io.unecho.solver.WeightedSolver;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link WeightedSolver} on the stored past, a little in each block. It learns where a
 * talker or a tonal far end defeats the other learners, and finds how long the room rings.
 *
 * <p>Each round goes on from the last one's path, on a window that has slid to the present, and
 * ends in a {@link PathTrial}.
 */
public final class BackgroundSolver {
  private static final double WINDOW_MS = 8000;
  private static final double LONGEST_TAIL_MS = 1500;

  /** The ring's room for the segments that come during a round. */
  private static final int SPARE_SEGMENTS = 24;

  /** The segments that are worked on in one block, and in one round if the window allows. */
  private static final int BLOCK_WORK = 12;

  private static final int ROUND_WORK = 600;
  private static final int LEAST_STEPS = 5;
  private static final int MOST_STEPS = 30;

  /** A round ends after a step that gains less than this for each sample. */
  private static final double LEAST_STEP_GAIN = 1e-4;

  /** The floor under the variances, as a share of a frame's mean. */
  private static final float FLOOR = 1e-3f;

  /**
   * The first round weighs nearly all cells alike, or it would take the echo for a talker. Its
   * floor is this share of the window's mean.
   */
  private static final float FIRST_FLOOR = 0.1f;

  /**
   * The shares of a path's energy in its last quarter at which it has not died, and is a hall's.
   */
  private static final float STILL_RINGING = 3e-4f;

  private static final float HALL = 3e-3f;

  /** The tail grows only for a path this much better than none, on this many times its length. */
  private static final float SOUND_PATH = 1;

  private static final int LEAST_LENGTHS = 6;

  /** Advantages over the output that call for another round at once, and that are hopeless. */
  private static final float WORTH_MORE = 0.2f;

  private static final float HOPELESS = -3;

  /**
   * A win by less than this share of the advantage over the microphone only refines a good path.
   */
  private static final float LARGE_SHARE = 0.1f;

  /** A round that gains more than this for each sample was still on its way. */
  private static final double UNSETTLED = 0.07;

  /** Until a round gains less than this, the last taps hold mostly noise. */
  private static final double NEARLY_SETTLED = 0.4;

  private enum Phase {
    /** The next round begins anew. */
    NEW,
    SOLVING,
    /** Waits for new sound to try the path on. */
    SOLVED,
    TRIED
  }

  private final Aligned aligned;
  private final StoredPast past;
  private final FarEnd far;
  private final WeightedSolver solver;
  private final PathTrial trial;
  private final LateEcho late;
  private final RoundSchedule schedule = new RoundSchedule();
  private final boolean fitsTail;
  private final int window;
  private final int earlyTaps;
  private final int earlyPartitions;
  private final float[][] start;
  private final float[][] path;

  private Phase phase = Phase.NEW;
  private int partitions;
  private int solvedTo;
  private boolean fromNothing;

  public BackgroundSolver(EngineOptions options, SignalHistory history, Aligned aligned) {
    this.aligned = aligned;
    fitsTail = options.fitsTail();
    int hop = options.segmentSamples();
    window = options.samples(WINDOW_MS) / hop;
    earlyTaps = options.tailBlocks() * options.blockSamples();
    earlyPartitions = (earlyTaps + hop - 1) / hop;
    int most = fitsTail ? options.samples(LONGEST_TAIL_MS) / hop : earlyPartitions;
    past = new StoredPast(options, history, most, options.solves() ? window + SPARE_SEGMENTS : 0);
    far = past.far;
    solver = new WeightedSolver(far, past.mic);
    trial = new PathTrial(options, past);
    late = new LateEcho(far, fitsTail ? earlyTaps : most * hop);
    start = far.newPath();
    path = new float[options.farChannels()][earlyTaps + options.blockSamples()];
  }

  /** The echo in the newest block that comes from beyond the tracking filter's tail. */
  public void readLateEcho(float[] block) {
    late.read(past.filled(), block);
  }

  /** The taps of the whole path, or 0 if none lie beyond the tracking filter's tail. */
  public int wholeTaps() {
    return late.partitions() * far.hop;
  }

  /** Adds those that do, for the first channel, to as many taps. */
  public void addLateTaps(float[] taps) {
    late.addTo(taps);
  }

  /**
   * Stores the newest block.
   *
   * @param error what the canceller left of it, pre-emphasised
   * @param adapt whether the late echo may learn its volume from that
   */
  public void store(float[] error, boolean adapt) {
    schedule.countBlock();
    if (past.add(aligned, error, Math.max(earlyPartitions, late.partitions()))) {
      if (adapt) {
        late.followVolume(past.error(past.end() - 1));
      }
      late.predict(past.end());
    }
  }

  /** Whether no round is under way, and one is due. */
  public boolean ready() {
    return (phase == Phase.NEW || phase == Phase.TRIED)
        && schedule.due(past.end())
        && past.end() >= past.first() + PathTrial.SEGMENTS;
  }

  /**
   * Begins a round.
   *
   * @param known a well-learned path, which then stays as it is in the bands that the window says
   *     nothing about
   */
  public void begin(float @Nullable [][] known) {
    solvedTo = past.end();
    int from = Math.max(past.first(), solvedTo - window);
    int steps = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, ROUND_WORK / (solvedTo - from)));
    if (phase == Phase.NEW || (known != null && fromNothing && from > past.first())) {
      fromNothing = known == null;
      partitions = Math.max(earlyPartitions, late.partitions());
      float micPower = past.micPower(from);
      float gain = micPower / past.farPower(from);
      solver.start(partitioned(known), gain, from, solvedTo);
      solver.resize(partitions, gain);
      solver.raiseFloor(FIRST_FLOOR * micPower);
      solver.round(1, steps, LEAST_STEP_GAIN);
    } else {
      solver.slide(from, solvedTo);
      lengthenIfRinging(solvedTo - from);
      solver.round(FLOOR, steps, LEAST_STEP_GAIN);
    }
    phase = Phase.SOLVING;
  }

  /** Early taps in the solver's rows, with the late echo that is in use. */
  private float[][] partitioned(float @Nullable [][] known) {
    Rows.clear(start);
    if (known != null) {
      for (int row : far.rows(earlyPartitions)) {
        int at = row % far.partitions * far.hop;
        int count = Math.min(far.hop, earlyTaps - at);
        System.arraycopy(known[row / far.partitions], at, start[row], 0, count);
      }
      late.addTo(start);
    }
    return start;
  }

  private void lengthenIfRinging(int segments) {
    if (solver.gained() < NEARLY_SETTLED
        && trial.overMic() > SOUND_PATH
        && segments > LEAST_LENGTHS * partitions
        && rings(STILL_RINGING)) {
      partitions = Math.min(far.partitions, 2 * partitions);
      solver.resize(partitions, far.energy(solver.path(), partitions / 4, partitions));
    }
  }

  /** With no delay known, the last taps may hold the direct sound. */
  private boolean rings(float share) {
    return aligned.delayKnown
        && partitions < far.partitions
        && far.energy(solver.path(), partitions * 3 / 4, partitions)
            > share * far.energy(solver.path(), 0, partitions);
  }

  /**
   * Does a block's share of the round. Returns whether {@link #path()} has just passed its trial.
   * Its late part is then in use.
   */
  public boolean advance(boolean echoKnown) {
    int unseen = past.end() - solvedTo;
    if (unseen >= SPARE_SEGMENTS && (phase == Phase.SOLVING || phase == Phase.SOLVED)) {
      // It was not advanced for a while, and the ring has moved on.
      phase = Phase.TRIED;
    } else if (phase == Phase.SOLVING) {
      work();
    } else if (phase == Phase.SOLVED && unseen >= PathTrial.SEGMENTS) {
      readEarlyTaps();
      // A fixed tail may end within a partition, and the rest of that would never be used.
      trial.run(fitsTail ? solver.path() : partitioned(path), partitions, solvedTo);
      boolean passed = trial.passed(echoKnown);
      if (passed && trial.overOutput() > WORTH_MORE) {
        schedule.endPause();
        if (trial.overOutput() > LARGE_SHARE * trial.overMic()) {
          schedule.renew();
        }
      } else if (!onItsWay()) {
        schedule.backOff(past.end());
      }
      phase = Phase.TRIED;
      if (passed) {
        takeLateEcho();
      }
      return passed;
    }
    return false;
  }

  private void work() {
    if (solver.betweenPasses()) {
      phase = solver.advance() ? Phase.SOLVING : Phase.SOLVED;
      return;
    }
    for (int done = 0; done < BLOCK_WORK && !solver.betweenPasses(); done++) {
      schedule.countPass();
      solver.advance();
    }
  }

  /** A hall's long path takes many rounds before it comes near an adaptive filter. */
  private boolean onItsWay() {
    boolean hall = trial.showsEcho() && (partitions > 2 * earlyPartitions || rings(HALL));
    return solver.gained() > UNSETTLED && (hall || trial.overOutput() > HOPELESS);
  }

  private void readEarlyTaps() {
    for (int row : far.rows(earlyPartitions)) {
      int at = row % far.partitions * far.hop;
      int count = Math.min(far.hop, earlyTaps - at);
      System.arraycopy(solver.path()[row], 0, path[row / far.partitions], at, count);
    }
  }

  private void takeLateEcho() {
    late.take(solver.path(), partitions);
    late.predict(past.end());
  }

  /** By channel, as far as the tracking filter's tail. */
  public float[][] path() {
    return path;
  }

  /** A new sound has begun, which may be a further echo. In a long window that would be lost. */
  public void restartIfResting() {
    if (schedule.resting() || past.end() - solvedTo > 2 * SPARE_SEGMENTS) {
      cutWindow();
    }
  }

  /** The microphone so far says nothing more about the path. */
  public void restart() {
    schedule.renew();
    cutWindow();
  }

  private void cutWindow() {
    past.cut();
    phase = Phase.NEW;
    schedule.endPause();
  }

  /** There is another path. */
  public void forgetPath() {
    late.drop();
    restart();
  }

  /** Before the newest block is stored: reads at most so many before it again, at a new delay. */
  public void replay(int blocks) {
    forgetPath();
    past.replay(blocks, earlyPartitions);
  }

  /** Forgets the signals. */
  public void rewind() {
    past.clear();
    late.predict(0);
    restart();
  }
}
