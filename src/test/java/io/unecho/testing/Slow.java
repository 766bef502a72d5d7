package io.unecho.testing;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Marks tests that take too long for the quick run. Only "scripts/test --all" runs them. */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {}
