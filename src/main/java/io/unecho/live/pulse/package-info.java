/** Internal: devices, defaults and the virtual microphone of a Pulse server, through pactl. */
@NullMarked
package io.unecho.live.pulse;

import org.jspecify.annotations.NullMarked;
