package io.unecho.filter;

/**
 * A least-squares predictor of order M, as FNTF uses it: through the dual gains of orders M and M +
 * 1. Their differences are the scaled forward and backward predictors, the paper's S and U.
 */
interface Predictor {
  /** Takes the next input sample, and writes the gains of order M and of order M + 1. */
  void predict(double input, double[] gain, double[] extendedGain);

  void reset();

  long rescues();

  static Predictor of(PredictorAlgorithm algorithm, int order, Memory memory) {
    Arithmetic math = Arithmetic.DOUBLE;
    return switch (algorithm) {
      case BPLS -> new Paired(new Bpls(order, memory, math), new Bpls(order + 1, memory, math));
      case RLS -> new Paired(new Rls(order, memory, math), new Rls(order + 1, memory, math));
      case FAEST -> new LaguerreFtf(new double[order], memory, Rescue.KEEP_ENERGY, true);
    };
  }

  /** A predictor from any exact algorithm, run at both orders. */
  record Paired(GainRecursion lower, GainRecursion upper) implements Predictor {
    @Override
    public void predict(double input, double[] gain, double[] extendedGain) {
      lower.advance(input);
      upper.advance(input);
      lower.gain.copyTo(gain);
      upper.gain.copyTo(extendedGain);
    }

    @Override
    public void reset() {
      lower.reset();
      upper.reset();
    }

    @Override
    public long rescues() {
      return lower.rescues() + upper.rescues();
    }
  }
}
