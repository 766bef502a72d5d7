/** The public API. Start at {@link io.unecho.EchoCanceller}. */
@NullMarked
package io.unecho;

import org.jspecify.annotations.NullMarked;
