/** Internal: decides when to acquire, track, hold or release the echo path. */
@NullMarked
package io.unecho.engine.cancel.control;

import org.jspecify.annotations.NullMarked;
