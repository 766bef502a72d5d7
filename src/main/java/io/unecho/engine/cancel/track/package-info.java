/** Internal: follows a known path with the chosen filter, and controls its step size. */
@NullMarked
package io.unecho.engine.cancel.track;

import org.jspecify.annotations.NullMarked;
