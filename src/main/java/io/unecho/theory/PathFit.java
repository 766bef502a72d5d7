package io.unecho.theory;

import io.unecho.filter.Studies;
import io.unecho.measure.Spectra;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How much of an echo path a filter of a given shape can cancel, on a far end of a given spectrum.
 *
 * <p>This settles the choice of pole that Merched and Sayed leave open. The sections are
 * orthonormal, so projecting the path on them gives every order's fit for a pole in one pass, with
 * no adaptation.
 */
public final class PathFit {
  private static final int MOST_SECTIONS = 1536;
  private static final double[] POLES = {
    -0.2, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95
  };

  /** A Laguerre network. */
  public record Network(double pole, int order) {}

  private final float[] path;
  private final Spectra spectra;
  private final double[] farPower;

  /** {@code path} starts where the filter does. {@code far} is at the same rate. */
  public PathFit(float[] path, float[] far) {
    this.path = path;
    int size = Integer.highestOneBit(path.length) * 2;
    spectra = new Spectra(size);
    farPower = new double[spectra.bins()];
    for (int centre = 0; centre < far.length; centre += size / 2) {
      double[] frame = spectra.powerAround(far, centre);
      Arrays.setAll(farPower, bin -> farPower[bin] + frame[bin]);
    }
  }

  /** The ERLE that a filter with this impulse response would give. */
  double erleDb(float[] model) {
    return 10 * Math.log10(echoPower(new float[0]) / echoPower(model));
  }

  private double echoPower(float[] subtracted) {
    double[] left = new double[2 * spectra.bins()];
    for (int tap = 0; tap < path.length; tap++) {
      left[tap] = path[tap] - (tap < subtracted.length ? subtracted[tap] : 0);
    }
    double[] power = spectra.power(left);
    return IntStream.range(0, power.length).mapToDouble(bin -> power[bin] * farPower[bin]).sum();
  }

  /** The fewest taps of a delay line that give the ERLE. */
  public int taps(double wantedDb) {
    return Math.min(
        path.length,
        Bisection.least(path.length, taps -> erleDb(Arrays.copyOf(path, taps)) >= wantedDb));
  }

  /** The network of the fewest sections that gives the ERLE, if one of a bearable size does. */
  public Optional<Network> network(double wantedDb) {
    return Arrays.stream(POLES)
        .mapToObj(pole -> new Network(pole, sections(pole, wantedDb)))
        .filter(network -> network.order <= MOST_SECTIONS)
        .min(Comparator.comparingInt(Network::order));
  }

  private int sections(double pole, double wantedDb) {
    double[] weights = Studies.laguerreWeights(path, pole, MOST_SECTIONS);
    return Bisection.least(
        MOST_SECTIONS,
        order ->
            erleDb(Studies.laguerrePath(Arrays.copyOf(weights, order), pole, path.length))
                >= wantedDb);
  }
}
