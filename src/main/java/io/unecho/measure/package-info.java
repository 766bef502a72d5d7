/** Internal: measures of echo and of cancellers. */
@NullMarked
package io.unecho.measure;

import org.jspecify.annotations.NullMarked;
