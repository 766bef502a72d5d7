/** Internal: one recording's way through the canceller, and what is said of it. */
@NullMarked
package io.unecho.offline.run;

import org.jspecify.annotations.NullMarked;
