/** Internal: meters, records, shows and steers a running call, away from the audio threads. */
@NullMarked
package io.unecho.live.session;

import org.jspecify.annotations.NullMarked;
