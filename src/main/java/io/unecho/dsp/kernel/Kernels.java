package io.unecho.dsp.kernel;

/** The inner loops. None allocates, and any thread may call them. */
public interface Kernels
    extends RowKernels, SpectrumKernels, FirKernels, RecursionKernels, NetKernels {
  /** The Vector API kernels where this JVM offers them, else the scalar ones. */
  Kernels BEST = KernelLoader.CHOICE.kernels();

  /** Floats in the widest vector. Bin counts are multiples of it. */
  int MAX_LANES = 16;
}
