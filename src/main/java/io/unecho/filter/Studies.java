package io.unecho.filter;

import io.unecho.dsp.LaguerreNetwork;
import java.util.Arrays;

/** The filters with the safeguards or the precision taken away, as the papers study them. */
public final class Studies {
  private Studies() {}

  /** Table I of Merched and Sayed to the letter: no error feedback. */
  public static AdaptiveFilter bareLaguerre(double[] poles, Memory memory, Rescue rescue) {
    return new AdaptiveFilter(new LaguerreFtf(poles, memory, rescue, false), Arithmetic.DOUBLE);
  }

  /** The array form with no rescue. */
  public static AdaptiveFilter bareArray(double[] poles, Memory memory, boolean fromLastRow) {
    return new AdaptiveFilter(
        new LaguerreArray(poles, memory, Rescue.NONE, fromLastRow), Arithmetic.DOUBLE);
  }

  /** RLS that rounds, or truncates, every result to so many significant bits. */
  public static AdaptiveFilter shortRls(int taps, Memory memory, int bits, boolean truncating) {
    Arithmetic math = new Arithmetic(bits, truncating);
    return new AdaptiveFilter(new Rls(taps, memory, math), math);
  }

  /** BPLS that rounds every result to so many significant bits. */
  public static AdaptiveFilter shortBpls(int taps, Memory memory, int bits) {
    Arithmetic math = new Arithmetic(bits, false);
    return new AdaptiveFilter(new Bpls(taps, memory, math), math);
  }

  /** An RLS filter's inverse covariance itself, not a copy. */
  public static double[][] inverseCovariance(AdaptiveFilter rls) {
    return ((Rls) rls.recursion).inverse;
  }

  /** The last sample's regressor. */
  public static double[] regressor(AdaptiveFilter filter) {
    double[] regressor = new double[filter.recursion.regressor.length];
    filter.recursion.regressor.copyTo(regressor);
    return regressor;
  }

  /** The last sample's Kalman gain. */
  public static double[] kalmanGain(AdaptiveFilter filter) {
    double[] gain = new double[filter.recursion.gain.length];
    filter.recursion.gain.copyTo(gain);
    return Arrays.stream(gain).map(dual -> dual / (1 + filter.leverage())).toArray();
  }

  /** The weights of an impulse response on a Laguerre network with one pole. */
  public static double[] laguerreWeights(float[] path, double pole, int order) {
    double[] weights = new double[order];
    network(pole, order).toWeights(path, weights);
    return weights;
  }

  /** The first taps of the impulse response of such weights. */
  public static float[] laguerrePath(double[] weights, double pole, int taps) {
    float[] path = new float[taps];
    network(pole, weights.length).toPath(weights, path);
    return path;
  }

  private static LaguerreNetwork network(double pole, int order) {
    double[] poles = new double[order];
    Arrays.fill(poles, pole);
    return new LaguerreNetwork(poles);
  }
}
