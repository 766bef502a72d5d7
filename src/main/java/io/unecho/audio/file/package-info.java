/** Internal: opens an input or an output in whichever format it has. */
@NullMarked
package io.unecho.audio.file;

import org.jspecify.annotations.NullMarked;
