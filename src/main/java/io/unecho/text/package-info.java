/** Internal: values as users write them. */
@NullMarked
package io.unecho.text;

import org.jspecify.annotations.NullMarked;
