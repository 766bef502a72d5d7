/** Makes the examples that the suppressor's network is trained on. Not part of the product. */
@NullMarked
package io.unecho.training;

import org.jspecify.annotations.NullMarked;
