/** The page on which a live call is seen and steered, and its server. */
@NullMarked
package io.unecho.panel;

import org.jspecify.annotations.NullMarked;
