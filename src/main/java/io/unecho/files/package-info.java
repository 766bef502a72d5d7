/** Internal: writes files whole or not at all, and words the system's errors. */
@NullMarked
package io.unecho.files;

import org.jspecify.annotations.NullMarked;
