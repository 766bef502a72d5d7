/** Internal: weighted least squares, which learns an echo path while someone talks. */
@NullMarked
package io.unecho.solver;

import org.jspecify.annotations.NullMarked;
