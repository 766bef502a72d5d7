/** Internal: sound devices, and the threads and rings between them and the canceller. */
@NullMarked
package io.unecho.live;

import org.jspecify.annotations.NullMarked;
