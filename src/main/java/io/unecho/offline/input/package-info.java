/** Internal: finds and opens the far end and the microphone of a recording. */
@NullMarked
package io.unecho.offline.input;

import org.jspecify.annotations.NullMarked;
