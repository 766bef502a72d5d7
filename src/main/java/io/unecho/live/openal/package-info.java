/** Internal: the portable back end, on OpenAL. */
@NullMarked
package io.unecho.live.openal;

import org.jspecify.annotations.NullMarked;
