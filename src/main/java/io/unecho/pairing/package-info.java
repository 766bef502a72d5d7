/** Internal: brings a far end from another thread and clock into step with the microphone. */
@NullMarked
package io.unecho.pairing;

import org.jspecify.annotations.NullMarked;
