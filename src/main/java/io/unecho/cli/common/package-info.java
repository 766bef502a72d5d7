/** Internal: the options and helpers that several commands share. */
@NullMarked
package io.unecho.cli.common;

import org.jspecify.annotations.NullMarked;
