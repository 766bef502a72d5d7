/** Internal: audio files and streams. Every IOException here has a message fit for users. */
@NullMarked
package io.unecho.audio;

import org.jspecify.annotations.NullMarked;
