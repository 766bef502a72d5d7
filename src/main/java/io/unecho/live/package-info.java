/** Internal: a live call, which keeps a pipeline connected to the devices that it should be on. */
@NullMarked
package io.unecho.live;

import org.jspecify.annotations.NullMarked;
