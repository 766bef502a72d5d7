/**
 * Internal: the audio path from the devices through the canceller and back. It knows no back end.
 */
@NullMarked
package io.unecho.live.stream;

import org.jspecify.annotations.NullMarked;
