package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Rows;
import io.unecho.solver.WeightedSolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs the solver on a span: for one path throughout, and for the paths of its parts. */
final class PathFitter {
  /** Steps in a round. A part starts near its solution, and needs fewer. */
  private static final int STEPS = 7;

  private static final int PART_STEPS = 4;

  /**
   * A last round goes on until a step gains less than this for each sample. Tonal music is so ill
   * conditioned that short rounds, which each begin anew, never get there.
   */
  private static final double LAST_STEP_GAIN = 1e-4;

  private static final int LAST_STEPS = 50;
  private static final int LEAST_ROUNDS = 4;
  private static final int LEAST_PART_ROUNDS = 3;
  private static final int MOST_ROUNDS = 12;

  /** A round that gains less than this for each sample is the last. */
  private static final double SETTLED = 0.03;

  private static final double PART_SETTLED = 0.02;

  /**
   * The floor under the variances, as a share of a frame's mean. The first round weighs only whole
   * frames. The floor then falls by a factor each round, as the error comes to show the voice.
   */
  private static final float FIRST_FLOOR = 1;

  private static final float SECOND_FLOOR = 3e-3f;
  private static final float FLOOR_FALL = 0.3f;
  private static final float LEAST_FLOOR = 1e-5f;
  private static final float PART_FLOOR = 1e-3f;

  /** The share of the whole span's path by which a part's is first expected to differ. */
  private static final float PART_CHANGE = 0.1f;

  private final Span span;
  private final WeightedSolver solver;
  private final @Nullable DriftSearch drift;

  PathFitter(Span span, boolean drifts) {
    this.span = span;
    solver = new WeightedSolver(span.far, span.mic);
    drift = drifts ? new DriftSearch(span) : null;
  }

  /** One path for the whole span, whose drift it corrects meanwhile. */
  float[][] whole() {
    for (int frame = 1; frame < span.segments(); frame++) {
      solver.ignore(frame, !span.teaches(frame));
    }
    if (drift != null) {
      correctDrift(drift.scan());
    }
    solver.start(span.far.newPath(), span.gain(), 0, span.segments());
    run(FIRST_FLOOR, STEPS, 0);
    float floor = SECOND_FLOOR;
    for (int round = 1; round < MOST_ROUNDS; round++) {
      run(floor, STEPS, 0);
      if (round + 1 >= LEAST_ROUNDS && solver.gained() < SETTLED) {
        break;
      }
      if (drift != null) {
        correctDrift(drift.refine(solver));
      }
      floor = Math.max(LEAST_FLOOR, FLOOR_FALL * floor);
    }
    run(floor, LAST_STEPS, LAST_STEP_GAIN);
    return copyOfPath();
  }

  private void correctDrift(double more) {
    if (more != 0) {
      span.loadFar(span.delay().withMoreDrift(more));
    }
  }

  /** The path of some segments. It leaves the whole span's only where they show a need. */
  float[][] part(float[][] whole, int from, int to) {
    float gain = (float) Arrays.stream(whole).mapToDouble(Rows::energy).sum();
    solver.start(whole, PART_CHANGE * Math.max(gain, 1e-6f * span.gain()), from, to);
    int rounds = 0;
    do {
      run(PART_FLOOR, PART_STEPS, 0);
    } while (++rounds < LEAST_PART_ROUNDS
        || (rounds < MOST_ROUNDS && solver.gained() > PART_SETTLED));
    if (rounds > LEAST_PART_ROUNDS) {
      run(PART_FLOOR, LAST_STEPS, LAST_STEP_GAIN);
    }
    return copyOfPath();
  }

  private void run(float floor, int steps, double leastGain) {
    solver.round(floor, steps, leastGain);
    while (solver.advance()) {}
  }

  private float[][] copyOfPath() {
    return Arrays.stream(solver.path()).map(float[]::clone).toArray(float[][]::new);
  }
}
