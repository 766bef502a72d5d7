/** Internal: kernels, transforms and signal buffers. */
@NullMarked
package io.unecho.dsp;

import org.jspecify.annotations.NullMarked;
