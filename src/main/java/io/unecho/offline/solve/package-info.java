/** Internal: solves for a recording's echo paths, span by span, ahead of the canceller. */
@NullMarked
package io.unecho.offline.solve;

import org.jspecify.annotations.NullMarked;
