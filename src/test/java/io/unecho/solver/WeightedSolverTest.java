package io.unecho.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Allocation;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedSolverTest {
  /** A solver that holds these signals. The far end is silent before them. */
  private record Problem(FarEnd far, WeightedSolver solver, int segments) {
    static Problem of(int hop, int partitions, float[] mic, float[]... far) {
      int segments = mic.length / hop;
      FarEnd farEnd = new FarEnd(hop, far.length, partitions, segments);
      for (int channel = 0; channel < far.length; channel++) {
        for (int segment = 0; segment < segments; segment++) {
          farEnd.put(channel, segment, rows(far[channel], hop)[segment]);
        }
      }
      return new Problem(farEnd, new WeightedSolver(farEnd, rows(mic, hop)), segments);
    }

    /** Returns how often it advanced. */
    int round(float floor, int steps) {
      solver.round(floor, steps, 0);
      int calls = 1;
      while (solver.advance()) {
        calls++;
      }
      return calls;
    }

    float[] path() {
      return Signals.join(solver.path());
    }
  }

  private static float[][] rows(float[] signal, int hop) {
    float[][] rows = new float[signal.length / hop][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(signal, row * hop, (row + 1) * hop));
    return rows;
  }

  private static RealVector vector(float[] values) {
    return new ArrayRealVector(
        IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray());
  }

  /** The real and imaginary parts of the windowed transform at the odd frequencies, as rows. */
  private static RealMatrix transform(int hop) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(2 * hop, 2 * hop);
    for (int bin = 0; bin < hop; bin++) {
      for (int n = 0; n < 2 * hop; n++) {
        double window = Math.sin(Math.PI * (n + 0.5) / (2 * hop)) / Math.sqrt(hop);
        double angle = Math.PI * (bin + 0.5) * n / hop;
        matrix.setEntry(bin, n, window * Math.cos(angle));
        matrix.setEntry(hop + bin, n, window * Math.sin(angle));
      }
    }
    return matrix;
  }

  /** 1 / v for each row of such a transform. */
  private static RealMatrix weights(RealVector error, double floorShare) {
    int hop = error.getDimension() / 2;
    double[] weights = new double[2 * hop];
    for (int bin = 0; bin < hop; bin++) {
      double variance = floorShare * error.dotProduct(error) / hop;
      for (int near = bin - 1; near <= bin + 1; near++) {
        int at = Math.max(0, Math.min(hop - 1, near));
        variance += (Math.pow(error.getEntry(at), 2) + Math.pow(error.getEntry(hop + at), 2)) / 3;
      }
      weights[bin] = 1 / variance;
      weights[hop + bin] = 1 / variance;
    }
    return MatrixUtils.createRealDiagonalMatrix(weights);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aRoundGivesTheDirectSolutionOfItsWeightedProblem(int channels) {
    int hop = 16;
    int taps = 3 * hop;
    int from = 2;
    int to = 38;
    int ignored = 20;
    float gain = 0.01f;
    float[][] far = new float[channels][];
    Arrays.setAll(far, channel -> Signals.noise(channel, 40 * hop, 0.1, 0.8));
    float[] mic = Signals.noise(7, 40 * hop, 0.05, -0.5);
    float[] start = Signals.noise(8, channels * taps, 0.02, 0);

    RealMatrix normal =
        MatrixUtils.createRealIdentityMatrix(start.length).scalarMultiply(hop / gain);
    RealVector gradient = new ArrayRealVector(start.length);
    for (int frame = from + 1; frame < to; frame++) {
      RealMatrix inputs = MatrixUtils.createRealMatrix(2 * hop, start.length);
      for (int n = 0; n < 2 * hop; n++) {
        for (int column = 0; column < start.length; column++) {
          int at = (frame - 1) * hop + n - column % taps;
          inputs.setEntry(n, column, at < 0 ? 0 : far[column / taps][at]);
        }
      }
      RealMatrix spectra = transform(hop).multiply(inputs);
      RealVector heard = vector(Arrays.copyOfRange(mic, (frame - 1) * hop, (frame + 1) * hop));
      RealVector error = transform(hop).operate(heard).subtract(spectra.operate(vector(start)));
      RealMatrix weighted =
          spectra
              .transpose()
              .multiply(weights(error, 0.01))
              .scalarMultiply(frame == ignored ? 0 : 1);
      normal = normal.add(weighted.multiply(spectra));
      gradient = gradient.add(weighted.operate(error));
    }
    RealVector change = new LUDecomposition(normal).getSolver().solve(gradient);

    Problem problem = Problem.of(hop, 3, mic, far);
    problem.solver.ignore(ignored, true);
    problem.solver.start(rows(start, hop), gain, from, to);
    problem.round(0.01f, 30);
    assertThat(vector(problem.path()).subtract(vector(start)).getDistance(change))
        .isLessThan(1e-4 * change.getNorm());
  }

  private static final int RATE = 16000;
  private static final float[] FAR = Signals.speech(1, RATE, 8);
  private static final float[] ROOM = Signals.room(2, RATE, 4, 30);
  private static final float[] ECHO = Signals.convolve(FAR, ROOM);

  private static Problem underATalker(int partitions) {
    float[] mic = Signals.mix(Call.echo(FAR, ROOM), Signals.speech(7, RATE, 8));
    Problem problem = Problem.of(512, partitions, mic, FAR);
    problem.solver.start(problem.far.newPath(), 1, 0, problem.segments);
    return problem;
  }

  private static double cancelledDb(float[] path) {
    float[] left = Signals.mix(ECHO, Signals.scale(Signals.convolve(FAR, path), -1));
    return Signals.ratioDb(ECHO, left, RATE, 0, 8);
  }

  @Test
  void renewedWeightsLearnUnderATalkerWhoIsLouderThanTheEcho() {
    Problem problem = underATalker(2);
    problem.round(1, 30);
    assertThat(cancelledDb(problem.path())).isBetween(20.0, 28.0);
    for (int round = 0; round < 5; round++) {
      problem.round(1e-3f, 7);
    }
    assertThat(cancelledDb(problem.path())).isGreaterThan(52);
  }

  @Test
  void lagsThatHoldNoEchoShrinkToNothing() {
    Problem problem = underATalker(16);
    for (int round = 0; round < 6; round++) {
      problem.round(round == 0 ? 1 : 1e-3f, 7);
    }
    assertThat(Signals.ratioDb(ROOM, Arrays.copyOfRange(problem.path(), 2048, 8192), RATE, 0, 0.03))
        .isGreaterThan(65);
    assertThat(cancelledDb(problem.path())).isGreaterThan(52);
  }

  @Test
  void itWorksASegmentAtATimeAndAllocatesNothing() {
    Problem problem = underATalker(2);
    assertThat(problem.round(1, 3)).isEqualTo(4 * (problem.segments + 1));
    float[][] start = problem.far.newPath();
    long bytes =
        Allocation.onceCompiled(
            () -> {
              problem.solver.start(start, 1, 0, problem.segments);
              problem.round(1, 2);
              problem.round(1e-3f, 2);
            });
    assertThat(bytes).isZero();
  }
}
