/** Internal: sources that mix, resample, cut or copy another. */
@NullMarked
package io.unecho.audio.transform;

import org.jspecify.annotations.NullMarked;
