/** Internal: synthetic work that has the JIT compile the audio path before it is needed. */
@NullMarked
package io.unecho.dsp.warmup;

import org.jspecify.annotations.NullMarked;
