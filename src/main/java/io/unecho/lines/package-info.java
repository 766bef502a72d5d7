/** Cancels between two lines of javax.sound.sampled. */
@NullMarked
package io.unecho.lines;

import org.jspecify.annotations.NullMarked;
