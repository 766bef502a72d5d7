package io.unecho.dsp.kernel;

/**
 * The kernels on the Vector API, at the processor's preferred width.
 *
 * <p>No vector passes through a helper method: where the JIT declines to inline one, every vector
 * that it takes or returns is allocated.
 */
final class VectorKernels
    implements Kernels,
        VectorRowKernels,
        VectorSpectrumKernels,
        VectorFirKernels,
        VectorRecursionKernels,
        VectorNetKernels {
  VectorKernels() {
    if (Vectors.LANES < 4 || Vectors.LANES > MAX_LANES) {
      throw new UnsupportedOperationException(
          "vectors of " + Vectors.LANES + " floats are not supported");
    }
  }
}
