/** Internal: sound devices, and what a back end must offer for them. */
@NullMarked
package io.unecho.live.device;

import org.jspecify.annotations.NullMarked;
