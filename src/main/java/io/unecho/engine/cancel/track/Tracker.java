package io.unecho.engine.cancel.track;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.filter.block.BlockFilter;

/**
 * Follows a known path with the chosen filter. A Kalman filter runs beside it, and always sets its
 * step size. With the setting "helper", the chosen filter also takes the Kalman filter's weights
 * when those are clearly better, as in a two-path canceller (Ochiai, Araseki and Ogihara, 1977).
 */
public final class Tracker {
  /** An error this many times all the signals, or this quiet energy, comes from ruined weights. */
  private static final float RUNAWAY = 1e4f;

  private static final float QUIET_ENERGY = 1e-4f;

  private final Aligned aligned;
  private final boolean kalmanAssists;
  private final BlockFilter filter;
  private final KalmanFilter kalman;
  private final StepControl control;
  private final TapSchedule schedule;
  private final float[] desired;
  private final float[] error;
  private final float[] taps;
  private final float[] moved;

  public Tracker(EngineOptions options, BlockFilter filter, Aligned aligned) {
    this.aligned = aligned;
    this.filter = filter;
    kalmanAssists = options.helper();
    kalman = new KalmanFilter(aligned.far, options.tailBlocks(), options.filterRateHz(), 0);
    control = new StepControl(options);
    desired = new float[options.blockSamples()];
    schedule = new TapSchedule(options.tailBlocks());
    error = new float[options.blockSamples()];
    taps = new float[(options.tailBlocks() + 1) * error.length];
    moved = new float[taps.length];
  }

  /** Has the Kalman filter filter the newest block, whose {@code late} echo may be known. */
  public void estimate(boolean idle, boolean late) {
    kalman.filter(aligned.emphasisedMic, idle);
    System.arraycopy(aligned.emphasisedMic, 0, desired, 0, desired.length);
    if (late) {
      kalman.include(aligned.lateEcho);
      Rows.subtract(desired, aligned.lateEcho, desired);
    }
  }

  /**
   * Has the chosen filter take the newest block, and both learn from it if {@code adapt}. While its
   * path is {@code held}, only the Kalman filter does.
   */
  public void process(boolean adapt, boolean held, boolean converged) {
    float step = adapt && !held ? control.step(kalman) : 0;
    float[] tapWeights = adapt ? nextTapWeights(converged) : kalman.tapWeights();
    filter.process(
        desired, filter.weighsTaps() ? step * schedule.share() : step, tapWeights, error);
    if (!(Rows.energy(error)
        < RUNAWAY
            * (Rows.energy(aligned.emphasisedMic)
                + Rows.energy(kalman.estimate())
                + QUIET_ENERGY))) {
      clearFilter();
    }
    if (adapt) {
      kalman.learn(converged);
    }
    if (adapt && !held) {
      compare();
    }
  }

  /** The Kalman filter's uncertainty says nothing of a filter that trails it and gets no help. */
  private float[] nextTapWeights(boolean converged) {
    return trailsUnaided()
        ? schedule.next(kalman.prior(), false)
        : schedule.next(kalman.tapWeights(), converged);
  }

  /**
   * Whether the chosen filter has more to learn than the Kalman filter, and will not be handed
   * that.
   */
  public boolean trailsUnaided() {
    return !kalmanAssists && control.trails();
  }

  private void clearFilter() {
    Rows.clear(taps);
    for (int channel = 0; channel < aligned.far.length; channel++) {
      filter.writePath(channel, taps);
    }
    System.arraycopy(aligned.emphasisedMic, 0, error, 0, error.length);
  }

  private void compare() {
    StepControl.Leader leader = control.compare(aligned.emphasisedMic, error, kalman.error());
    // On a bare tone the filter leads by chasing it, with weights that are no path.
    boolean chasing = leader == StepControl.Leader.FILTER && !aligned.delayKnown;
    if (!chasing && follow(leader)) {
      control.level();
    }
  }

  /** Gives the leader's path to the other filter, if it will have it. Returns whether it did. */
  private boolean follow(StepControl.Leader leader) {
    if (leader == StepControl.Leader.NEITHER
        || (leader != StepControl.Leader.FILTER && !kalmanAssists)) {
      return false;
    }
    if (leader != StepControl.Leader.KALMAN_AFTER_DIVERGENCE && !filter.readyToTrade()) {
      return false;
    }
    for (int channel = 0; channel < aligned.far.length; channel++) {
      if (leader == StepControl.Leader.FILTER) {
        filter.readPath(channel, taps);
        kalman.writePath(channel, taps);
        continue;
      }
      kalman.readPath(channel, taps);
      if (channel == 0) {
        filter.fitTo(taps);
      }
      filter.writePath(channel, taps);
    }
    return true;
  }

  /** Takes on a path that has proved better. */
  public void adopt(float[][] path) {
    filter.fitTo(path[aligned.dominantChannel]);
    for (int channel = 0; channel < path.length; channel++) {
      filter.writePath(channel, path[channel]);
      kalman.writePath(channel, path[channel]);
    }
    kalman.reassess();
    control.reset();
  }

  /** Takes on a path that is expected to be off by the share {@code uncertainty} of its power. */
  public void restore(float[][] path, float uncertainty) {
    for (int channel = 0; channel < path.length; channel++) {
      filter.writePath(channel, path[channel]);
      kalman.writePath(channel, path[channel]);
    }
    kalman.expectGain(uncertainty * kalman.pathGain());
    control.reset();
  }

  /** Gives a path to the chosen filter alone. */
  public void hold(float[][] path) {
    for (int channel = 0; channel < path.length; channel++) {
      filter.writePath(channel, path[channel]);
    }
    control.reset();
  }

  /** Starts anew, from nothing or from the present path {@code shift} taps earlier. */
  public void restart(boolean keepPath, int shift) {
    for (int channel = 0; channel < aligned.far.length; channel++) {
      readPath(channel, taps);
      Rows.clear(moved);
      int count = taps.length - Math.abs(shift);
      if (keepPath && count > 0) {
        System.arraycopy(taps, Math.max(0, shift), moved, Math.max(0, -shift), count);
      }
      filter.writePath(channel, moved);
      kalman.writePath(channel, moved);
    }
    kalman.expectGain(0);
    control.reset();
  }

  /** The Kalman filter's path is the steadier one, and the quicker to read. */
  public void readPath(int channel, float[] path) {
    if (kalmanAssists) {
      kalman.readPath(channel, path);
    } else {
      filter.readPath(channel, path);
    }
  }

  /** The chosen filter's error, pre-emphasised. */
  public float[] error() {
    return error;
  }

  public BlockFilter filter() {
    return filter;
  }

  public KalmanFilter kalman() {
    return kalman;
  }

  public void reset() {
    filter.reset();
    kalman.reset();
    control.reset();
    schedule.reset();
  }
}
