/** Internal: values as users write and read them. */
@NullMarked
package io.unecho.text;

import org.jspecify.annotations.NullMarked;
