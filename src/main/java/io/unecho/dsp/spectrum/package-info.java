/** Internal: the real FFT, and the short-time and partitioned spectra made with it. */
@NullMarked
package io.unecho.dsp.spectrum;

import org.jspecify.annotations.NullMarked;
