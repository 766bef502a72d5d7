/** Internal: the frequency-domain Kalman filter, and the detection of a changed path. */
@NullMarked
package io.unecho.engine.cancel.kalman;

import org.jspecify.annotations.NullMarked;
