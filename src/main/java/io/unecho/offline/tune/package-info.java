/** Internal: tries settings on a recording. */
@NullMarked
package io.unecho.offline.tune;

import org.jspecify.annotations.NullMarked;
