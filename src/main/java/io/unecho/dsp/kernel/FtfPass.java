package io.unecho.dsp.kernel;

/**
 * All that one sample of a growing-window fast transversal filter does to its vectors, in one pass:
 * a long filter's vectors do not fit the first cache, so each further pass would cost as much
 * again.
 *
 * <p>Entries run from the oldest tap to the newest. {@link #input} slides, and its entry j is at
 * {@code at + j}. The old gain's entry j is at j + 1, and the pass moves it to j: a sliding store
 * would straddle two cache lines.
 */
public final class FtfPass {
  /**
   * One entry more would do. But then the arrays would lie a multiple of 4 KB apart, and the
   * processor would take each load for one that depends on the last store.
   */
  private static final int PADDING = 73;

  public final int taps;
  public final double[] input;
  public final double[] gain;
  public final double[] first;
  public final double[] start;
  public final double[] forward;
  public final double[] backward;
  public final double[] weights;
  public int at;

  /** The factors, each named for what is added and to what. */
  public double startToGain;

  public double gainToStart;
  public double forwardToGain;
  public double gainToForward;
  public double backwardToGain;
  public double gainToBackward;
  public double gainToWeights;

  /** The new gain's product with {@link #first}. */
  public double firstProduct;

  /** The new vectors' products with the input one entry on, which the next sample needs. */
  public double forwardProduct;

  public double weightsProduct;

  /** The input has room for {@code slack} samples. */
  public FtfPass(int taps, int slack) {
    this.taps = taps;
    input = new double[taps + 1 + slack];
    gain = new double[taps + PADDING];
    first = new double[taps + PADDING];
    start = new double[taps + PADDING];
    forward = new double[taps + PADDING];
    backward = new double[taps + PADDING];
    weights = new double[taps + PADDING];
  }

  /** Begins a pass, with the entries before {@code to}. */
  void begin(int to) {
    firstProduct = 0;
    forwardProduct = 0;
    weightsProduct = 0;
    run(0, to);
  }

  /** Runs over the entries from {@code from} to before {@code to}, and adds to the products. */
  void run(int from, int to) {
    double firstSum = firstProduct;
    double forwardSum = forwardProduct;
    double weightsSum = weightsProduct;
    for (int j = from; j < to; j++) {
      double old = gain[j + 1];
      double next = input[at + j + 1];
      double unstarted = old + startToGain * start[j];
      double fresh = unstarted + forwardToGain * forward[j] + backwardToGain * backward[j];
      gain[j] = fresh;
      start[j] += gainToStart * old;
      forward[j] += gainToForward * unstarted;
      backward[j] += gainToBackward * fresh;
      weights[j] += gainToWeights * fresh;
      firstSum += fresh * first[j];
      forwardSum += forward[j] * next;
      weightsSum += weights[j] * next;
    }
    firstProduct = firstSum;
    forwardProduct = forwardSum;
    weightsProduct = weightsSum;
  }
}
