package io.unecho.testing;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/**
 * Marks tests that run programs other than Java, such as ffmpeg or a sound server. Only
 * "scripts/test --all" runs them.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Tag("tools")
public @interface NeedsTools {}
