/** Internal: decides which device does what, as devices come and go. */
@NullMarked
package io.unecho.live.routing;

import org.jspecify.annotations.NullMarked;
