package io.unecho.dsp.warmup;

import io.unecho.dsp.kernel.FftTwiddles;
import io.unecho.dsp.kernel.FtfPass;
import io.unecho.dsp.kernel.KernelLoader;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.NetKernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;

/**
 * Gets the kernels compiled. Until then vector code is slower than real time, so a few short calls
 * cost far less than the same number of real ones.
 */
public final class KernelWarmUp {
  private static final int CALLS = 160;
  private static final int BATCH = 20;
  private static final long MOST_NANOS = 6_000_000_000L;
  private static final int BINS = 2 * Kernels.MAX_LANES;

  /** The least that has wide stages of both kinds, with 16 or 4 lanes. */
  private static final int FFT_BINS = 8 * Kernels.MAX_LANES;

  private KernelWarmUp() {}

  /** Starts on a core of its own, while the caller reads its arguments and opens its files. */
  public static void inBackground() {
    start(KernelWarmUp::run);
  }

  /**
   * For a JVM without the launcher's flags: calls the kernels in turn until none allocates, which
   * shows that they are compiled. In turn, since the JIT needs a mature profile of the code that
   * they share.
   */
  public static void untilCompiled() {
    long end = System.nanoTime() + MOST_NANOS;
    for (List<IntConsumer> kernels : List.of(calls(Kernels.BEST), laterCalls(Kernels.BEST))) {
      List<IntConsumer> due = new ArrayList<>(kernels);
      while (!due.isEmpty() && System.nanoTime() < end) {
        due.removeIf(kernel -> !Allocations.by(() -> repeat(kernel, BATCH)));
      }
    }
  }

  private static void repeat(IntConsumer kernel, int calls) {
    for (int call = 0; call < calls; call++) {
      kernel.accept(call);
    }
  }

  /** Not every stream needs these, or it calls them seldom. */
  private static List<IntConsumer> laterCalls(Kernels kernels) {
    float[] frame = new float[3 * BINS];
    float[][] phases = new float[3][BINS];
    double[] row = new double[6 * Kernels.MAX_LANES];
    return List.of(
        call -> kernels.deal(frame, phases),
        call -> kernels.interleave(phases, frame),
        call -> kernels.dot(row, 0, row, 0, row.length - call));
  }

  /** While one thread waits for the JIT, the other gets the next kernel ready for it. */
  private static void run() {
    if (KernelLoader.CHOICE.whyScalar().isEmpty()) {
      Queue<IntConsumer> due = new ConcurrentLinkedQueue<>(calls(Kernels.BEST));
      start(() -> drain(due));
      drain(due);
    }
  }

  private static void drain(Queue<IntConsumer> due) {
    for (IntConsumer kernel; (kernel = due.poll()) != null; ) {
      repeat(kernel, CALLS);
    }
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(work, "unecho-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** In the order of first use. Each takes all its branches, or the JIT would compile it twice. */
  private static List<IntConsumer> calls(Kernels kernels) {
    FftTwiddles[] sizes = {FftTwiddles.of(FFT_BINS), FftTwiddles.of(FFT_BINS / 2)};
    float[] samples = new float[2 * FFT_BINS];
    float[] spectrum = new float[2 * BINS];
    float[] bins = new float[BINS];
    float[] odd = new float[BINS + 1];
    float[] row = new float[NetKernels.TILE_PAIRS];
    float[][] spectra = {spectrum, spectrum};
    float[][] partitions = {spectrum, spectrum, spectrum, spectrum, spectrum, spectrum};
    float[][] rows = {row, row, row, row};
    FtfPass pass = new FtfPass(BINS + 1, 0);
    int[] places = new int[7];
    int[][] tiles = {new int[NetKernels.TILE_PAIRS]};
    return List.of(
        call -> kernels.dot(spectrum, 0, spectrum, 0, BINS + call % 3),
        call -> {
          int taps = call % 4 == 0 ? 2 * Kernels.MAX_LANES + 1 : 2;
          kernels.correlate(
              spectrum, 0, taps, samples, 0, samples, 0, 9 * Kernels.MAX_LANES + call % 2);
        },
        call -> kernels.forwardFft(sizes[call % 2], samples),
        call -> kernels.inverseFft(sizes[call % 2], samples),
        call -> kernels.largestSquare(bins, 0, BINS),
        call -> kernels.multiply(bins, 0, bins, bins),
        call -> kernels.power(spectrum, bins),
        call -> kernels.sqrt(bins, bins),
        call -> kernels.divide(bins, bins, 1, bins),
        call -> kernels.weigh(spectrum, bins, spectrum),
        call -> kernels.combine(0, odd, 0, odd, 0, call % 2 == 0 ? bins : odd),
        call -> kernels.addScaled(spectrum, 0, 1, spectrum, 0, BINS + call % 3),
        call -> kernels.conjugateMultiplyAdd(spectrum, spectrum, spectrum),
        call -> kernels.mixRows(row, rows, rows, 0, rows),
        call -> kernels.project(row, places, 2, tiles, samples),
        call -> kernels.log2(bins, 1, 0, bins),
        call -> kernels.tanh(bins, 1, 1, 0),
        call -> kernels.clamp(1, bins, 0, 0, 1, bins),
        call -> kernels.min(bins, bins, bins),
        call -> kernels.max(bins, bins, bins),
        call -> kernels.crossPower(spectrum, spectrum, bins, bins),
        call -> kernels.productAdd(bins, bins, bins),
        call -> kernels.convolve(spectra, spectra, spectrum),
        call -> kernels.kalmanPredict(0, spectra, spectra, rows, bins, spectrum, bins, bins),
        call -> kernels.kalmanStep(spectra, spectrum, bins, 0, bins, bins, spectra, rows),
        call ->
            kernels.slideProducts(
                spectrum, 0, places, bins, 1 + call % places.length, bins, BINS / 2),
        call -> kernels.ftfPass(pass),
        call -> kernels.convolveAhead(partitions, partitions, partitions));
  }
}
