package io.unecho.g168;

import io.unecho.dsp.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The signals and the mask of one test, built up phase by phase after 200 ms of silence. */
public final class Trial {
  private final Conditions conditions;
  private final List<Limit> limits = new ArrayList<>();
  private float[] far = new float[Line.samples(0.2)];
  private float[] near = new float[far.length];
  private float[] echo = new float[far.length];
  private float[] response;
  private int frozenFrom = Integer.MAX_VALUE;
  private int phaseStart;

  Trial(Conditions conditions) {
    this.conditions = conditions;
    response = conditions.path().response(false);
  }

  /** The echo path from now on. */
  Trial path(float[] impulseResponse) {
    response = impulseResponse;
    return this;
  }

  Trial freeze() {
    frozenFrom = far.length;
    return this;
  }

  Trial play(float[] farEnd) {
    return play(farEnd, new float[farEnd.length]);
  }

  /** Begins a phase. */
  Trial play(float[] farEnd, float[] nearEnd) {
    phaseStart = far.length;
    far = append(far, conditions.g711() ? Line.coded(farEnd) : farEnd);
    near = append(near, nearEnd);
    int history = Math.min(phaseStart, response.length);
    float[] heard =
        Line.filter(Arrays.copyOfRange(far, phaseStart - history, far.length), response, 0);
    echo = append(echo, Arrays.copyOfRange(heard, history, heard.length));
    return this;
  }

  /**
   * Limits the present phase between two times, which count from its start plus the path's delay.
   */
  Trial limit(
      String name, Limit.Kind kind, double fromS, double toS, double dbm0, boolean confirmed) {
    double startS = (double) phaseStart / Line.RATE_HZ + conditions.path().delayMs() / 1000;
    // The meter looks a few milliseconds ahead, and must not see the next phase.
    double endS = (double) far.length / Line.RATE_HZ - 0.02;
    limits.add(
        new Limit(name, kind, startS + fromS, Math.min(endS, startS + toS), dbm0, confirmed));
    return this;
  }

  private static float[] append(float[] first, float[] second) {
    float[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Rin. */
  public float[] far() {
    return far;
  }

  /** Sgen. */
  float[] near() {
    return near;
  }

  /** Sin. */
  public float[] mic() {
    float[] mic = echo.clone();
    Kernels.BEST.addScaled(mic, 0, 1, near, 0, mic.length);
    return conditions.g711() ? Line.coded(mic) : mic;
  }

  /** The sample from which the canceller must not learn; past the end if there is none. */
  int frozenFrom() {
    return frozenFrom;
  }

  List<Limit> limits() {
    return limits;
  }
}
