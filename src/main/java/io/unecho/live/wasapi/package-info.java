/** Internal: the devices of Windows, through WASAPI. */
@NullMarked
package io.unecho.live.wasapi;

import org.jspecify.annotations.NullMarked;
