/** Internal: records the levels and states of a run, for its report. */
@NullMarked
package io.unecho.monitor;

import org.jspecify.annotations.NullMarked;
