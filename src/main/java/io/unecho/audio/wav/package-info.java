/** Internal: reads and writes WAV and raw PCM. */
@NullMarked
package io.unecho.audio.wav;

import org.jspecify.annotations.NullMarked;
