/** The filters in the forms that the engine runs, a block at a time. */
@NullMarked
package io.unecho.filter.block;

import org.jspecify.annotations.NullMarked;
