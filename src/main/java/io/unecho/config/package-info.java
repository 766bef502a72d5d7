/** Internal: settings as text, in flags and in TOML files. */
@NullMarked
package io.unecho.config;

import org.jspecify.annotations.NullMarked;
