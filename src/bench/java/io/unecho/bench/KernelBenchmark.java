package io.unecho.bench;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.testing.Signals;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The inner loops at the engine's block size, and its transform beside that of JTransforms. */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int BINS = 128;

  private final float[] a = Signals.noise(1, 2 * BINS, 1, 0);
  private final float[] b = Signals.noise(2, 2 * BINS, 1, 0);
  private final float[] out = new float[2 * BINS];
  private final RealFft ours = new RealFft(BINS);
  private final FloatFFT_1D library = new FloatFFT_1D(2 * BINS);

  @Benchmark
  public float[] fftThereAndBack() {
    ours.forward(a);
    ours.inverse(a);
    return a;
  }

  @Benchmark
  public float[] jtransformsThereAndBack() {
    library.realForward(a);
    library.realInverse(a, true);
    return a;
  }

  @Benchmark
  public float dot() {
    return Kernels.BEST.dot(a, 0, b, 0, BINS);
  }

  @Benchmark
  public float[] correlate() {
    Kernels.BEST.correlate(a, 0, 17, b, 0, out, 0, BINS);
    return out;
  }

  @Benchmark
  public float[] conjugateMultiplyAdd() {
    Kernels.BEST.conjugateMultiplyAdd(a, b, out);
    return out;
  }
}
