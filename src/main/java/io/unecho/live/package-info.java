/** Internal: a call between sound devices, with its routing, threads and rings. */
@NullMarked
package io.unecho.live;

import org.jspecify.annotations.NullMarked;
