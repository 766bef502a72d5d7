/** Internal: what turns an adaptive filter into an echo canceller. */
@NullMarked
package io.unecho.engine;

import org.jspecify.annotations.NullMarked;
