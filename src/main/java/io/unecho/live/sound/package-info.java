/** The system's sound devices: lists of them, streams on them, and the virtual microphone. */
@NullMarked
package io.unecho.live.sound;

import org.jspecify.annotations.NullMarked;
