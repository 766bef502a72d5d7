/** Internal: a test bench in the style of ITU-T G.168. */
@NullMarked
package io.unecho.g168;

import org.jspecify.annotations.NullMarked;
