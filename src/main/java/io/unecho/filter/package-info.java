/** Adaptive filters as their papers give them, with no audio policy. */
@NullMarked
package io.unecho.filter;

import org.jspecify.annotations.NullMarked;
