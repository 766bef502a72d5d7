/** An adapter for TarsosDSP, which users of it add to their own build. */
@NullMarked
package io.unecho.tarsos;

import org.jspecify.annotations.NullMarked;
