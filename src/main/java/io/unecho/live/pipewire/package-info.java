/** Internal: the back end that runs in PipeWire's own cycle, on libpipewire. */
@NullMarked
package io.unecho.live.pipewire;

import org.jspecify.annotations.NullMarked;
