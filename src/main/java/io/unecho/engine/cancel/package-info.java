/** Internal: runs the chosen filter, under one supervisor. It knows no suppressor. */
@NullMarked
package io.unecho.engine.cancel;

import org.jspecify.annotations.NullMarked;
