package io.unecho.dsp;

/**
 * Gets the kernels compiled. Until then vector code is slower than real time, so a few short calls
 * cost far less than the same number of real ones.
 */
public final class KernelWarmUp {
  private static final int CALLS = 130;
  private static final int BINS = 2 * Kernels.MAX_LANES;

  /** The least that has wide stages of both kinds, with 16 or 4 lanes. */
  private static final int FFT_BINS = 8 * Kernels.MAX_LANES;

  private KernelWarmUp() {}

  /** Starts on a core of its own, while the caller reads its arguments and opens its files. */
  public static void inBackground() {
    Thread thread = new Thread(KernelWarmUp::run, "unecho-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Calls what a stream calls too seldom for the JIT. This must follow the other kernels: vectors
   * of doubles, if they come first, leave the Vector API's shared code too mixed to compile well.
   */
  public static void seldomCalled() {
    double[] row = new double[16 * Kernels.MAX_LANES];
    for (int call = 0; call < 10 * CALLS; call++) {
      Kernels.BEST.dot(row, 0, row, 0, call % row.length);
    }
  }

  private static void run() {
    Kernels kernels = Kernels.BEST;
    if (KernelLoader.CHOICE.whyScalar().isPresent()) {
      return;
    }
    FftTwiddles twiddles = FftTwiddles.of(FFT_BINS);
    float[] samples = new float[2 * FFT_BINS];
    float[] spectrum = new float[2 * BINS];
    float[] bins = new float[BINS];
    float[] run = new float[4 * Kernels.MAX_LANES + 1];
    float[][] spectra = {spectrum, spectrum};
    float[][] partitions = {spectrum, spectrum, spectrum, spectrum, spectrum, spectrum};
    float[][] variance = {bins, bins};
    FtfPass pass = new FtfPass(BINS, 0);
    int[] ages = new int[5];
    for (int call = 0; call < CALLS; call++) {
      kernels.forwardFft(twiddles, samples);
      kernels.inverseFft(twiddles, samples);
      kernels.dot(spectrum, 0, spectrum, 0, BINS + call % 3);
      kernels.addScaled(spectrum, 0, 1, spectrum, 0, BINS + call % 3);
      // Both of its ways with taps and with outputs, or the JIT would compile it twice.
      int taps = call % 16 == 0 ? 2 * Kernels.MAX_LANES + 1 : 1;
      kernels.correlate(
          spectrum, 0, taps, samples, 0, samples, 0, 9 * Kernels.MAX_LANES + call % 2);
      kernels.slideProducts(spectrum, 0, ages, bins, 1 + call % ages.length, bins, BINS / 2);
      kernels.sum(run);
      kernels.ftfPass(pass);
      kernels.blend(bins, 0, 0, bins, 0);
      kernels.weigh(spectrum, bins, spectrum);
      kernels.power(spectrum, bins);
      kernels.crossPower(spectrum, spectrum, bins, bins);
      kernels.productAdd(bins, bins, bins);
      kernels.convolve(spectra, spectra, spectrum);
      kernels.convolveAhead(partitions, partitions, partitions);
      kernels.conjugateMultiplyAdd(spectrum, spectrum, spectrum);
      kernels.kalmanPredict(0, spectra, spectra, variance, bins, spectrum, bins, bins);
      kernels.kalmanStep(spectra, spectrum, bins, 0, bins, bins, spectra, variance);
    }
    warmNetwork(kernels);
  }

  private static void warmNetwork(NetKernels kernels) {
    float[] row = new float[NetKernels.TILE_PAIRS];
    float[] outputs = new float[2 * NetKernels.TILE_PAIRS];
    float[][] rows = {row, row, row, row};
    int[] places = new int[4];
    int[][] tiles = {new int[NetKernels.TILE_PAIRS]};
    for (int call = 0; call < CALLS; call++) {
      kernels.log2(row, 1, 0, row);
      kernels.tanh(row, 1, 1, 0);
      kernels.mixRows(row, rows, rows, 0, rows);
      kernels.project(row, places, places.length, tiles, outputs);
    }
  }
}
