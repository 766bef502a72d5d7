/** Internal: the commands on recordings. */
@NullMarked
package io.unecho.cli.file;

import org.jspecify.annotations.NullMarked;
