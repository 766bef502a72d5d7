/** Internal: the commands on sound devices. */
@NullMarked
package io.unecho.cli.live;

import org.jspecify.annotations.NullMarked;
