/** Internal: lines a recording up, and sends it through the canceller. */
@NullMarked
package io.unecho.offline.render;

import org.jspecify.annotations.NullMarked;
