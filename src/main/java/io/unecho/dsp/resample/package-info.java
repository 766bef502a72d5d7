/** Internal: fractional delays, band splitting and rate conversion. */
@NullMarked
package io.unecho.dsp.resample;

import org.jspecify.annotations.NullMarked;
