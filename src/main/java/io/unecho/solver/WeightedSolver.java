package io.unecho.solver;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/**
 * Learns an echo path under a talker. With x the far end, y the microphone and h₀ a starting path:
 *
 * <pre>
 * minimise over h   Σ |STFT(y − h ∗ x)|² / v(t, f)  +  Σ |STFT(h − h₀)|² / σ²(p, f)
 * </pre>
 *
 * v is the last error's power, so the path is learned between a voice's harmonics and syllables.
 * That is the most likely path under a Gaussian disturbance whose variance changes with time and
 * frequency. σ² is the {@link PathPrior}. Each round renews both, and then takes steps of
 * preconditioned conjugate gradients.
 *
 * <p>Nothing is allocated after construction, and {@link #advance} does a bounded piece of work.
 */
public final class WeightedSolver {
  /** No cell counts as quieter than this share of the last round's typical one. */
  private static final float UNDER_TYPICAL = 1e-3f;

  private final FarEnd far;
  private final float[][] mic;
  private final Stft stft;
  private final PathPrior prior;

  /** By frame. Frame t spans the segments t − 1 and t. */
  private final float[][] weights;

  private final boolean[] ignored;
  private final float[][] change;
  private final float[][] path;
  private final float[][] residual;
  private final float[][] direction;
  private final float[][] product;
  private final float[][] scratch;
  private final float[][] spectra;
  private final float[][] sums;
  private final float[] spectrum;
  private final float[] power;
  private float[] earlier;
  private float[] later;
  private float[] weighted;
  private float[] begun;

  private int partitions;
  private int from;
  private int to;
  private int segment;
  private int stepsLeft;
  private boolean reweighing;
  private boolean first;
  private float gain;
  private float floorShare;
  private float floorPower;
  private double misfit;
  private double fit;
  private double gained;
  private double leastGain;

  /** {@code mic} is a ring of the microphone's segments. The caller fills both. */
  public WeightedSolver(FarEnd far, float[][] mic) {
    this.far = far;
    this.mic = mic;
    stft = new Stft(far.hop);
    prior = new PathPrior(far, stft);
    weights = new float[mic.length][far.hop];
    ignored = new boolean[mic.length];
    change = far.newPath();
    path = far.newPath();
    residual = far.newPath();
    direction = far.newPath();
    product = far.newPath();
    scratch = far.newPath();
    spectra = far.newSpectra();
    sums = far.newSpectra();
    spectrum = new float[2 * far.hop];
    power = new float[far.hop];
    earlier = new float[far.hop];
    later = new float[far.hop];
    weighted = new float[far.hop];
    begun = new float[far.hop];
  }

  /** Whether nothing is to be learned from a frame. */
  public void ignore(int frame, boolean ignore) {
    ignored[frame % ignored.length] = ignore;
  }

  /**
   * Begins a problem on the segments from {@code from} to before {@code to}.
   *
   * @param gain the most power gain by which the true path is expected to differ from the start
   */
  public void start(float[][] startingPath, float gain, int from, int to) {
    resize(far.partitions, gain);
    slide(from, to);
    for (int row = 0; row < path.length; row++) {
      System.arraycopy(startingPath[row], 0, path[row], 0, far.hop);
    }
    Rows.clear(change);
    floorPower = 0;
  }

  /** Ends the round. The next ones go on from the solution so far, on these segments. */
  public void slide(int from, int to) {
    this.from = from;
    this.to = to;
    reweighing = false;
    stepsLeft = 0;
  }

  /** In the next round, no cell counts as quieter than this. */
  public void raiseFloor(float power) {
    floorPower = power;
  }

  /** Between rounds: solves for only so many partitions, and learns their prior anew. */
  public void resize(int partitions, float gain) {
    this.partitions = partitions;
    this.gain = gain;
    first = true;
  }

  /**
   * Begins a round.
   *
   * @param floorShare added to v, as a share of each frame's mean. A falling one keeps early rounds
   *     from trusting cells that are quiet by chance.
   * @param leastGain the round ends early after a step that has {@link #gained} less
   */
  public void round(float floorShare, int steps, double leastGain) {
    this.leastGain = leastGain;
    this.floorShare = floorShare;
    stepsLeft = steps;
    reweighing = true;
    misfit = 0;
    gained = 0;
    for (int row : far.rows(partitions)) {
      Rows.clear(sums[row]);
    }
    prior.restart(partitions, from);
    beginPass(path);
  }

  private void beginPass(float[][] through) {
    far.transform(through, partitions, spectra);
    segment = from;
    Rows.clear(weighted);
  }

  /**
   * Works on one segment, or on the path between two passes over them. Returns whether the round
   * has more to do.
   */
  public boolean advance() {
    if (!reweighing && stepsLeft == 0) {
      return false;
    }
    if (segment < to) {
      passOver(segment++);
      return true;
    }
    far.correlate(weighted, partitions, to - 1, sums);
    if (reweighing) {
      takeGradient();
    } else {
      takeStep();
    }
    beginPass(direction);
    return stepsLeft > 0;
  }

  /** Whether the next {@link #advance} works on the path, which is the more work. */
  public boolean betweenPasses() {
    return segment == to;
  }

  /** Adds a segment's part of Xᵀ W e, where e is the error, or else the direction's echo. */
  private void passOver(int now) {
    float[] spare = earlier;
    earlier = later;
    later = spare;
    far.convolve(spectra, partitions, now, later);
    if (reweighing) {
      Rows.subtract(mic[now % mic.length], later, later);
    }
    if (now == from) {
      return;
    }
    stft.analyse(earlier, later, spectrum);
    if (reweighing) {
      reweigh(now);
    }
    Kernels.BEST.weigh(spectrum, weights(now), spectrum);
    stft.overlapAdd(spectrum, weighted, begun);
    far.correlate(weighted, partitions, now - 1, sums);
    spare = weighted;
    weighted = begun;
    begun = spare;
  }

  private void reweigh(int frame) {
    stft.power(spectrum, power);
    stft.smooth(power);
    misfit += stft.meanLog(power);
    float floor = floorShare * Rows.sum(power) / power.length + floorPower + Stft.QUIETEST;
    if (ignored[frame % ignored.length]) {
      Rows.clear(weights(frame));
    } else {
      Rows.invert(power, floor, weights(frame));
    }
    prior.add(frame, weights(frame));
  }

  private void takeGradient() {
    misfit /= Math.max(1, to - from - 1);
    floorPower = UNDER_TYPICAL * (float) Math.pow(2, misfit);
    if (first) {
      prior.expectGain(gain);
    } else {
      prior.learn(change);
    }
    first = false;
    reweighing = false;
    far.takeLags(sums, partitions, residual);
    prior.penalise(change, scratch);
    addScaled(residual, -1, scratch);
    prior.precondition(residual, direction);
    fit = dot(residual, direction);
  }

  private void takeStep() {
    far.takeLags(sums, partitions, product);
    prior.penalise(direction, scratch);
    addScaled(product, 1, scratch);
    double curvature = dot(direction, product);
    if (!(fit > 0 && curvature > 0)) {
      stepsLeft = 0;
      return;
    }
    float stride = (float) (fit / curvature);
    double stepGain = stride * fit / ((double) (to - from) * far.hop);
    gained += stepGain;
    addScaled(change, stride, direction);
    addScaled(path, stride, direction);
    addScaled(residual, -stride, product);
    prior.precondition(residual, scratch);
    double last = fit;
    fit = dot(residual, scratch);
    for (int row : far.rows(partitions)) {
      Kernels.BEST.combine(
          1, scratch[row], (float) (fit / last), direction[row], 0, direction[row]);
    }
    stepsLeft = stepGain < leastGain ? 0 : stepsLeft - 1;
  }

  private void addScaled(float[][] to, float scale, float[][] from) {
    for (int row : far.rows(partitions)) {
      Kernels.BEST.addScaled(to[row], 0, scale, from[row], 0, to[row].length);
    }
  }

  private double dot(float[][] a, float[][] b) {
    double sum = 0;
    for (int row : far.rows(partitions)) {
      sum += Kernels.BEST.dot(a[row], 0, b[row], 0, a[row].length);
    }
    return sum;
  }

  /** The solution so far. The array stays the solver's. */
  public float[][] path() {
    return path;
  }

  /** 1 / v for a frame, as the last round had it. */
  public float[] weights(int frame) {
    return weights[frame % weights.length];
  }

  /** By how much the round's steps have lowered the sum, for each sample. */
  public double gained() {
    return gained;
  }
}
