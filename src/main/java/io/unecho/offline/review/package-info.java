/** Internal: judges a finished run, and says why echo is left. */
@NullMarked
package io.unecho.offline.review;

import org.jspecify.annotations.NullMarked;
