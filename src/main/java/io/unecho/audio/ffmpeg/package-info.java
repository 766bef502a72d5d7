/** Internal: runs ffmpeg, for the formats that are not WAV. */
@NullMarked
package io.unecho.audio.ffmpeg;

import org.jspecify.annotations.NullMarked;
