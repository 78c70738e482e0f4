package io.spanledger.store.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Builds a settings interface as Quarkus does, from the module's defaults and some properties. */
public final class TestSettings {
    private TestSettings() {}

    public static <T> T of(Class<T> mapping, Map<String, String> properties) {
        return new SmallRyeConfigBuilder()
                .addDefaultSources()
                .withSources(new PropertiesConfigSource(properties, "test", 1_000))
                .withMapping(mapping)
                .withValidateUnknown(false)
                .build()
                .getConfigMapping(mapping);
    }

    /** The check must fail with one line of plain sentences that names the variables and shows no password. */
    public static void assertRefusal(
            ThrowingCallable check, Class<? extends Exception> error, Map<String, String> variables, String... named) {
        assertThatThrownBy(check, "%s", variables)
                .isInstanceOf(error)
                .message()
                .contains(named)
                .endsWith(".")
                .hasLineCount(1)
                .doesNotContain("hunter2", "Exception");
    }
}
