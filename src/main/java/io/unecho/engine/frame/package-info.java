/** Internal: the plain data that the stages pass, and the sizes and levels that they share. */
@NullMarked
package io.unecho.engine.frame;

import org.jspecify.annotations.NullMarked;
