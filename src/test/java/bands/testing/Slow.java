package bands.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A test that takes too long even for the thorough run. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = "bands.slow",
    matches = "true",
    disabledReason = "Skipped: -Dbands.slow runs it.")
public @interface Slow {}
