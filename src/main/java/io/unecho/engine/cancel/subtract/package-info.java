/** Internal: combines, scales and subtracts echo estimates. */
@NullMarked
package io.unecho.engine.cancel.subtract;

import org.jspecify.annotations.NullMarked;
