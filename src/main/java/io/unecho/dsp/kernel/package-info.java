/** Internal: the inner loops, each on the Vector API and in plain Java. */
@NullMarked
package io.unecho.dsp.kernel;

import org.jspecify.annotations.NullMarked;
