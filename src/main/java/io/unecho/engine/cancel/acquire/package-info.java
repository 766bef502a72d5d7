/** Internal: learns a new echo path by exact least squares, and validates it. */
@NullMarked
package io.unecho.engine.cancel.acquire;

import org.jspecify.annotations.NullMarked;
