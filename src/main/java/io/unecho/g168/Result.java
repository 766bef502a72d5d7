package io.unecho.g168;

import io.unecho.dsp.kernel.Kernels;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a canceller did in one test.
 *
 * @param traceDbm0 the highest reading of what the mask limits, in each {@link #TRACE_STEP_S}
 * @param linear how it did without the suppressor, where the test has that on
 */
@SuppressWarnings("ArrayRecordComponent") // Results are never compared.
public record Result(
    Procedure test,
    Conditions conditions,
    List<Reading> readings,
    double[] traceDbm0,
    Optional<Result> linear) {
  public static final double TRACE_STEP_S = 0.05;

  private static final double MATCH_DB = 2;

  /** A level that was read against a limit. */
  public record Reading(Limit limit, double dbm0) {
    /** Positive passes. A reading that is not a number fails. */
    public double marginDb() {
      double margin =
          limit.kind() == Limit.Kind.MATCH
              ? MATCH_DB - Math.abs(dbm0 - limit.dbm0())
              : limit.dbm0() - dbm0;
      return Double.isNaN(margin) ? Double.NEGATIVE_INFINITY : margin;
    }
  }

  public static Result of(Procedure test, Conditions conditions, Subject subject)
      throws IOException {
    Trial trial = test.trial(conditions);
    Optional<Result> linear =
        subject
            .runLinear(test, trial)
            .map(out -> read(test, conditions, trial, out, Optional.empty()));
    return read(test, conditions, trial, subject.run(test, trial), linear);
  }

  private static Result read(
      Procedure test, Conditions conditions, Trial trial, float[] out, Optional<Result> linear) {
    float[] measured = out.clone();
    if (trial.limits().get(0).kind() == Limit.Kind.RESIDUAL) {
      Kernels.BEST.addScaled(measured, 0, -1, trial.near(), 0, measured.length);
    }
    LevelMeter meter = new LevelMeter(measured);
    List<Reading> readings =
        trial.limits().stream()
            .map(
                limit ->
                    new Reading(
                        limit,
                        limit.kind() == Limit.Kind.MATCH
                            ? meter.meanDbm0(limit.fromS(), limit.toS())
                            : meter.highestDbm0(limit.fromS(), limit.toS())))
            .toList();
    double[] trace =
        IntStream.range(0, measured.length / Line.samples(TRACE_STEP_S))
            .mapToDouble(i -> meter.highestDbm0(i * TRACE_STEP_S, (i + 1) * TRACE_STEP_S))
            .toArray();
    return new Result(test, conditions, readings, trace, linear);
  }

  /** The reading with the least margin. */
  public Reading closest() {
    return readings.stream().min(Comparator.comparingDouble(Reading::marginDb)).orElseThrow();
  }

  /** The least margin without the suppressor, or NaN. It does not count towards a pass. */
  public double linearMarginDb() {
    return linear.map(result -> result.closest().marginDb()).orElse(Double.NaN);
  }

  /** The same at one limit. */
  public double linearMarginDb(Reading reading) {
    return linear
        .map(result -> result.readings.get(readings.indexOf(reading)).marginDb())
        .orElse(Double.NaN);
  }

  public boolean passed() {
    return closest().marginDb() >= 0;
  }
}
