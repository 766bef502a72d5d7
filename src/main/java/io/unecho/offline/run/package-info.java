/** Internal: one recording's way from its survey to its verdict. */
@NullMarked
package io.unecho.offline.run;

import org.jspecify.annotations.NullMarked;
