package io.unecho.dsp.kernel;

/**
 * The kernels in plain Java: the fallback, and the reference for the vector ones. The JIT
 * vectorises a loop only if all its arrays have the same index, so some are written that way.
 */
final class ScalarKernels
    implements Kernels,
        ScalarRowKernels,
        ScalarSpectrumKernels,
        ScalarFirKernels,
        ScalarRecursionKernels,
        ScalarNetKernels {}
