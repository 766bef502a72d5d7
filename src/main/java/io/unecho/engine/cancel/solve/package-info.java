/** Weighted least squares on the stored past, and the late echo that it finds in a hall. */
@NullMarked
package io.unecho.engine.cancel.solve;

import org.jspecify.annotations.NullMarked;
