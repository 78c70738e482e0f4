package io.spanledger.runtime.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;

/** The one admin client of a process. It connects as the channels do, by the {@code kafka.*} settings. */
final class KafkaAdmin {
    private static final int TIMEOUT_MILLIS = 5_000;

    private KafkaAdmin() {}

    @Produces
    @Singleton
    static Admin create(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        Map<String, Object> config = new HashMap<>(broker);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        return Admin.create(config);
    }

    static void close(@Disposes Admin admin) {
        admin.close(Duration.ZERO);
    }
}
