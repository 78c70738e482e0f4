package io.spanledger.runtime.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Plain clients, for work that keeps its own position. They connect as the channels do. */
@Singleton
public class KafkaClients {
    private final Map<String, Object> broker;

    KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        this.broker = broker;
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> own) {
        return new KafkaProducer<>(
                with(
                        Map.of(
                                "acks",
                                "all",
                                "max.block.ms",
                                10_000,
                                "request.timeout.ms",
                                10_000,
                                "delivery.timeout.ms",
                                20_000),
                        own),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** It belongs to no group. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> own) {
        return new KafkaConsumer<>(
                with(
                        Map.of(
                                "allow.auto.create.topics",
                                false,
                                "default.api.timeout.ms",
                                5_000,
                                "auto.offset.reset",
                                "earliest"),
                        own),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    private Map<String, Object> with(Map<String, Object> usual, Map<String, Object> own) {
        Map<String, Object> settings = new HashMap<>(broker);
        settings.put("enable.metrics.push", false);
        settings.putAll(usual);
        settings.putAll(own);
        return settings;
    }
}
