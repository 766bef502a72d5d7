/** Internal: the forward pass of the suppressor's network. */
@NullMarked
package io.unecho.engine.net;

import org.jspecify.annotations.NullMarked;
