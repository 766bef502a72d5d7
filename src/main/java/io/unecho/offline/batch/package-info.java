/** Internal: folders of recordings. */
@NullMarked
package io.unecho.offline.batch;

import org.jspecify.annotations.NullMarked;
