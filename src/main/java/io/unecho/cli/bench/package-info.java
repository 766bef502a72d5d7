/** Internal: the commands that run G.168's tests and the papers' experiments. */
@NullMarked
package io.unecho.cli.bench;

import org.jspecify.annotations.NullMarked;
