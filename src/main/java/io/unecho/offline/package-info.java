/** Cleans recordings: see {@link io.unecho.offline.FileCanceller}. */
@NullMarked
package io.unecho.offline;

import org.jspecify.annotations.NullMarked;
