package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A guess, from the rhythm of the two signals alone, at how fast the far end must be played to keep
 * up with the microphone, and at its lag then. Waveforms stop matching long before rhythms do.
 *
 * @param speed the far end's seconds for each of the microphone's
 */
record Pace(double speed, double lagS, double score) {
  private static final int[] USUAL_RATES_HZ = {
    8000, 11025, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000
  };

  private static final double MOST_RATIO = 6;

  /** Clocks are searched to 5% either way, in steps that a window's ends do not feel. */
  private static final double STEP = 0.002;

  private static final int STEPS = 25;
  private static final int FINE_STEPS = 12;

  private static final int SIZE = 1 << 14;
  private static final RealFft FFT = new RealFft(SIZE / 2);
  private static final int WINDOW = 20 * Envelope.RATE_HZ;
  private static final int MOST_WINDOWS = 3;

  /** The best of so many guesses at unrelated speech is about this. */
  private static final double CHANCE = 11;

  static Optional<Pace> guess(Envelope far, Envelope mic) {
    float[] played = far.rhythm();
    float[] heard = mic.rhythm();
    Pace best = new Pace(1, 0, 0);
    for (int from : liveliest(heard)) {
      Window window = new Window(heard, from, played);
      Pace rough = window.best(speeds());
      Pace fine =
          window.best(
              IntStream.rangeClosed(-FINE_STEPS, FINE_STEPS)
                  .mapToDouble(step -> rough.speed * (1 + step * STEP / FINE_STEPS)));
      best = fine.score > best.score ? fine : best;
    }
    return best.score > CHANCE ? Optional.of(best) : Optional.empty();
  }

  /** The ratio of two usual rates that is within 0.2% of a speed, or else 1. */
  static double mislabelling(double speed) {
    return ratios().filter(ratio -> Math.abs(speed / ratio - 1) < STEP).findFirst().orElse(1);
  }

  private static DoubleStream ratios() {
    return Arrays.stream(USUAL_RATES_HZ)
        .boxed()
        .flatMapToDouble(one -> Arrays.stream(USUAL_RATES_HZ).mapToDouble(to -> (double) one / to))
        .filter(ratio -> ratio <= MOST_RATIO && 1 / ratio <= MOST_RATIO)
        .distinct();
  }

  private static DoubleStream speeds() {
    return DoubleStream.concat(
        ratios(), IntStream.rangeClosed(-STEPS, STEPS).mapToDouble(step -> 1 + step * STEP));
  }

  private static int[] liveliest(float[] rhythm) {
    return IntStream.range(0, Math.max(1, rhythm.length / WINDOW))
        .mapToObj(window -> window * WINDOW)
        .sorted((a, b) -> Float.compare(Rows.energy(cut(rhythm, b)), Rows.energy(cut(rhythm, a))))
        .limit(MOST_WINDOWS)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static float[] cut(float[] rhythm, int from) {
    return Arrays.copyOfRange(rhythm, from, Math.min(rhythm.length, from + WINDOW));
  }

  /** A stretch of the microphone's rhythm, to be found in the far end's. */
  private static final class Window {
    private final int from;
    private final int length;
    private final float[] far;
    private final float[] spectrum;
    private final double energy;
    private final float[] played = new float[SIZE];
    private final float[] sums = new float[SIZE];
    private final double[] energies = new double[SIZE + 1];

    Window(float[] mic, int from, float[] far) {
      this.from = from;
      this.far = far;
      float[] heard = cut(mic, from);
      length = heard.length;
      spectrum = Arrays.copyOf(heard, SIZE);
      energy = Rows.energy(spectrum) + 1;
      FFT.forward(spectrum);
    }

    Pace best(DoubleStream speeds) {
      return speeds.mapToObj(this::at).reduce((a, b) -> b.score > a.score ? b : a).orElseThrow();
    }

    private Pace at(double speed) {
      int first = Math.max(-length, from - SIZE / 2);
      int count = (int) Math.max(0, Math.min(SIZE, (far.length - 1) / speed - first));
      Arrays.fill(played, 0);
      for (int i = Math.max(0, -first); i < count; i++) {
        double place = (first + i) * speed;
        int whole = (int) place;
        played[i] = far[whole] + (float) (place - whole) * (far[whole + 1] - far[whole]);
      }
      int shifts = Math.min(count, SIZE - length);
      for (int i = 0; i < shifts + length; i++) {
        energies[i + 1] = energies[i] + played[i] * played[i];
      }
      FFT.forward(played);
      Arrays.fill(sums, 0);
      Kernels.BEST.conjugateMultiplyAdd(spectrum, played, sums);
      FFT.inverse(sums);
      double most = 0;
      int best = 0;
      for (int i = 0; i < shifts; i++) {
        double square = sums[i] * Math.abs(sums[i]) / (energies[i + length] - energies[i] + 1);
        best = square > most ? i : best;
        most = Math.max(most, square);
      }
      double lagS = (double) (from - first - best) / Envelope.RATE_HZ;
      return new Pace(speed, lagS, Math.sqrt(most / energy * length));
    }
  }
}
