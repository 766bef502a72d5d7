/** Internal: finds and follows the echo's delay, and keeps the recent past. It knows no filter. */
@NullMarked
package io.unecho.engine.align;

import org.jspecify.annotations.NullMarked;
