/** Internal: echo paths that do not adapt. */
@NullMarked
package io.unecho.engine.cancel.path;

import org.jspecify.annotations.NullMarked;
