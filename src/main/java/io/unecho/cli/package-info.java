/** Internal: the command line. */
@NullMarked
package io.unecho.cli;

import org.jspecify.annotations.NullMarked;
