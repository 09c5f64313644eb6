package bands.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A test that takes too long for every build: a further server, or many repetitions. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = "bands.thorough",
    matches = "true",
    disabledReason = "Skipped: -Dbands.thorough runs it.")
public @interface Thorough {}
