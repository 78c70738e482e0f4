package io.spanledger.runtime.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes every Kafka client but the writers' consumers. The operator's {@code KAFKA_*} settings override the defaults here. */
@Singleton
public class KafkaClients {
    /** A span of 64 MiB and its headers. It is below the 100 MiB at which a broker closes the connection by default. */
    public static final int MAX_RECORD_BYTES = 65 << 20;

    /** The client settings that no operator can change, since a promise of the write path rests on each. */
    public static final Set<String> FIXED = Set.of(
            "acks",
            "allow.auto.create.topics",
            "auto.offset.reset",
            "enable.auto.commit",
            "fetch.max.bytes",
            "group.id",
            "max.partition.fetch.bytes",
            "max.poll.records",
            "transactional.id");

    private static final String REQUEST_TIMEOUT = "request.timeout.ms";
    private static final int ADMIN_TIMEOUT_MILLIS = 5_000;

    /** Azure's load balancer drops a connection after four idle minutes, without telling either end. */
    private static final Map<String, Object> COMMON =
            Map.of("connections.max.idle.ms", 180_000, "metadata.max.age.ms", 180_000, "enable.metrics.push", false);

    private final Map<String, Object> given;

    @Inject
    public KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        given = new HashMap<>(broker);
        given.keySet().removeAll(FIXED);
    }

    /** Health checks use it, so it gives up soon. A call that may take longer says so in its options. */
    public Admin admin() {
        Map<String, Object> settings = with(Map.of());
        settings.putAll(Map.of(REQUEST_TIMEOUT, ADMIN_TIMEOUT_MILLIS, "default.api.timeout.ms", ADMIN_TIMEOUT_MILLIS));
        return Admin.create(settings);
    }

    /**
     * For raw batches and dead letters. Its callers bound what it holds, so its buffer only has to be large enough. Batches
     * are not compressed, so that a consumer's fetch limit bounds its memory.
     */
    public KafkaProducer<byte[], byte[]> batchProducer() {
        Map<String, Object> defaults = new HashMap<>(Map.of(
                "linger.ms",
                1,
                "batch.size",
                262_144,
                "max.request.size",
                MAX_RECORD_BYTES,
                "buffer.memory",
                1 << 30,
                "max.block.ms",
                4_000,
                "send.buffer.bytes",
                -1));
        // With a partitioner of ours, Kafka would ignore what the operator has set for its own.
        if (given.keySet().stream().noneMatch(name -> name.startsWith("partitioner."))) {
            defaults.put("partitioner.class", RunPartitioner.class);
        }
        return producer(defaults);
    }

    /** For the public topics. */
    public KafkaProducer<byte[], byte[]> feedProducer() {
        return producer(Map.of(
                "compression.type",
                "gzip",
                "compression.gzip.level",
                1,
                "linger.ms",
                200,
                "batch.size",
                131_072,
                "buffer.memory",
                8 << 20,
                "max.block.ms",
                10_000));
    }

    /** It belongs to no group. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> own) {
        Map<String, Object> settings = with(Map.of(
                "allow.auto.create.topics", false, "default.api.timeout.ms", 5_000, "auto.offset.reset", "earliest"));
        settings.putAll(own);
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** The most that a producer sends at once. */
    int maxRequestBytes() {
        return number(given, "max.request.size", MAX_RECORD_BYTES);
    }

    private KafkaProducer<byte[], byte[]> producer(Map<String, Object> defaults) {
        Map<String, Object> settings = with(defaults);
        settings.put("acks", "all");
        int requestTimeout = number(settings, REQUEST_TIMEOUT, 10_000);
        settings.put(REQUEST_TIMEOUT, requestTimeout);
        settings.putIfAbsent("delivery.timeout.ms", requestTimeout + number(settings, "linger.ms", 0) + 5_000);
        if ("false".equalsIgnoreCase(String.valueOf(settings.get("enable.idempotence")))) {
            // A retry could otherwise put an older record behind a newer one.
            settings.put("max.in.flight.requests.per.connection", 1);
        }
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private Map<String, Object> with(Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(COMMON);
        settings.putAll(defaults);
        settings.putAll(given);
        return settings;
    }

    private static int number(Map<String, Object> settings, String name, int byDefault) {
        return (Integer) ConfigDef.parseType(name, settings.getOrDefault(name, byDefault), ConfigDef.Type.INT);
    }
}
