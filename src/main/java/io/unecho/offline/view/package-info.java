/** Internal: what a run came to, as lines, JSON and pages. */
@NullMarked
package io.unecho.offline.view;

import org.jspecify.annotations.NullMarked;
