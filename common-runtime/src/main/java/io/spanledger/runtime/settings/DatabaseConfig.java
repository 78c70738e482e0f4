package io.spanledger.runtime.settings;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Configures the pools from the URL of the database, and from that of a replica. */
public final class DatabaseConfig implements ConfigSourceFactory {
    private static final int ORDINAL = 200;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> derived = new HashMap<>();
        Map.of("spanledger.db-url", "quarkus.datasource.", "spanledger.db-read-url", "quarkus.datasource.replica.")
                .forEach((name, prefix) -> Optional.ofNullable(context.getValue(name))
                        .map(ConfigValue::getValue)
                        .filter(url -> !url.isBlank())
                        .ifPresent(url -> settings(DatabaseUrl.parse(url))
                                .forEach((key, value) -> derived.put(prefix + key, value))));
        return List.of(new PropertiesConfigSource(derived, "spanledger.db-url", ORDINAL));
    }

    private static Map<String, String> settings(DatabaseUrl url) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "username",
                url.user(),
                "password",
                url.password(),
                "jdbc.url",
                url.jdbc(),
                "reactive.url",
                url.reactive()));
        // The reactive client has settings of its own for these.
        url.parameter("sslmode")
                .filter(mode -> !mode.equals("disable"))
                .ifPresent(mode -> settings.putAll(Map.of(
                        "reactive.postgresql.ssl-mode",
                        mode,
                        "reactive.trust-all",
                        Boolean.toString(!mode.startsWith("verify")),
                        "reactive.hostname-verification-algorithm",
                        mode.equals("verify-full") ? "HTTPS" : "NONE")));
        url.parameter("sslrootcert")
                .ifPresent(file -> settings.putAll(Map.of(
                        "reactive.trust-certificate-pem", "true", "reactive.trust-certificate-pem.certs", file)));
        return settings;
    }
}
