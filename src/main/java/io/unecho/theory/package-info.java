/** Internal: what a filter can reach on a given path and far end, by calculation. */
@NullMarked
package io.unecho.theory;

import org.jspecify.annotations.NullMarked;
