/** Internal: the papers' experiments, pole fitting and precision bounds. */
@NullMarked
package io.unecho.lab;

import org.jspecify.annotations.NullMarked;
