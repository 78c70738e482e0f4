package io.spanledger.runtime.settings;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Signs in to Kafka. The client's own messages are not passed on, since they may quote a password. */
final class KafkaCheck {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final Pattern NAMED = Pattern.compile("for configuration ([\\w.]+):");

    private KafkaCheck() {}

    static void run(Settings settings) {
        String servers = settings.value("SPANLEDGER_KAFKA");
        Map<String, Object> client = new HashMap<>();
        settings.environment().forEach((name, value) -> {
            if (name.startsWith("KAFKA_") && !value.isEmpty()) {
                client.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value);
            }
        });
        client.putIfAbsent(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        client.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        client.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        client.put(AdminClientConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        try {
            Admin admin = Admin.create(client);
            try {
                admin.describeCluster().nodes().get();
            } finally {
                admin.close(Duration.ZERO);
            }
        } catch (ExecutionException | RuntimeException e) {
            throw new InvalidSetting(sentence(servers, e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static String sentence(String servers, Throwable failure) {
        for (Throwable cause :
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList()) {
            String message = String.valueOf(cause.getMessage());
            Matcher named = NAMED.matcher(message);
            if (cause instanceof SaslAuthenticationException) {
                return "The Kafka of SPANLEDGER_KAFKA refuses the credentials in KAFKA_SASL_JAAS_CONFIG.";
            } else if (cause instanceof SslAuthenticationException) {
                return "The TLS handshake with the Kafka of SPANLEDGER_KAFKA failed; check the KAFKA_SSL_* variables.";
            } else if (cause instanceof TimeoutException) {
                return "No Kafka broker answers at " + servers
                        + ", which SPANLEDGER_KAFKA names; if one runs there, check KAFKA_SECURITY_PROTOCOL.";
            } else if (message.startsWith("No resolvable bootstrap")) {
                return "No host name in SPANLEDGER_KAFKA is known, and it is '" + servers + "'.";
            } else if (named.find()) {
                return "KAFKA_" + named.group(1).toUpperCase(Locale.ROOT).replace('.', '_')
                        + " has a value that the Kafka client does not take.";
            }
        }
        return "The Kafka of SPANLEDGER_KAFKA cannot be used as KAFKA_SASL_MECHANISM, KAFKA_SASL_JAAS_CONFIG and"
                + " the KAFKA_SSL_* variables are set.";
    }
}
