/** Internal: removes the echo that the filter leaves. It gets a frame, and knows no filter. */
@NullMarked
package io.unecho.engine.suppress;

import org.jspecify.annotations.NullMarked;
