package io.spanledger.query.nativeapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.runtime.kafka.BatchHeaders;
import io.spanledger.runtime.kafka.KafkaClients;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.store.access.Grant;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** What could not be stored, and why. */
@Path("/api/v1/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.MANAGE_SERVER)
public class DeadLetterResource {
    private static final TopicPartition LETTERS = new TopicPartition(Topics.DEAD_LETTERS, 0);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int REPLAYED_AT_ONCE = 10_000;

    private final KafkaClients clients;
    private final Admin admin;
    private final QuerySettings settings;

    DeadLetterResource(KafkaClients clients, Admin admin, QuerySettings settings) {
        this.clients = clients;
        this.admin = admin;
        this.settings = settings;
    }

    @GET
    public ObjectNode list(UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        long from = given.integer("cursor", 0, Long.MAX_VALUE).orElse(0L);
        int limit = given.limit("limit", 50, settings.maxPageSize());
        given.refuseOthers();
        ArrayNode rows = Json.array();
        Progress read = read(
                from,
                Long.MAX_VALUE,
                limit,
                letter -> rows.addObject()
                        .put("offset", letter.offset())
                        .put(
                                "timestamp",
                                Instant.ofEpochMilli(letter.timestamp()).toString())
                        .put("project_id", BatchHeaders.projectOf(letter.headers()))
                        .put("signal", BatchHeaders.text(letter.headers(), "signal"))
                        .put("bytes", letter.serializedValueSize())
                        .put("reason", BatchHeaders.text(letter.headers(), BatchHeaders.REASON)));
        return envelope.page(rows, limit, read.next() < read.end() ? Long.toString(read.next()) : null);
    }

    /** They keep their time of receipt, so they undo no later correction or deletion. What fails again comes back. */
    @POST
    @Path("replay")
    public ObjectNode replay(UriInfo uri) throws InterruptedException, ExecutionException {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        long before = given.integer("before", 0, Long.MAX_VALUE).orElse(Long.MAX_VALUE);
        given.refuseOthers();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        Progress read;
        try (KafkaProducer<byte[], byte[]> producer =
                clients.producer(Map.of("max.request.size", 1 << 30, "buffer.memory", 1 << 30))) {
            read = read(0, before, REPLAYED_AT_ONCE, letter -> {
                sent.add(producer.send(new ProducerRecord<>(
                        Topics.RAW,
                        null,
                        (byte[]) null,
                        letter.value(),
                        new RecordHeaders(letter.headers().toArray()).remove(BatchHeaders.REASON))));
                if (letter.serializedValueSize() > 1 << 14) {
                    producer.flush();
                }
            });
        }
        for (Future<RecordMetadata> one : sent) {
            one.get();
        }
        admin.deleteRecords(Map.of(LETTERS, RecordsToDelete.beforeOffset(read.next())))
                .all()
                .get();
        return envelope.of(Json.object()
                .put("replayed", sent.size())
                .put("has_more", read.next() < read.end())
                .put("before", read.end()));
    }

    private record Progress(long next, long end) {}

    private Progress read(long from, long before, int limit, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        try (KafkaConsumer<byte[], byte[]> consumer = clients.consumer(Map.of("fetch.max.wait.ms", 10))) {
            consumer.assign(List.of(LETTERS));
            long end = Math.min(
                    before, requireNonNull(consumer.endOffsets(List.of(LETTERS)).get(LETTERS)));
            long next = Math.min(
                    end,
                    Math.max(
                            from,
                            requireNonNull(
                                    consumer.beginningOffsets(List.of(LETTERS)).get(LETTERS))));
            consumer.seek(LETTERS, next);
            for (int count = 0; next < end && count < limit; ) {
                ConsumerRecords<byte[], byte[]> letters = consumer.poll(PATIENCE);
                if (letters.isEmpty()) {
                    throw new KafkaException("The dead letters did not come");
                }
                for (ConsumerRecord<byte[], byte[]> letter : letters) {
                    if (letter.offset() < end && count++ < limit) {
                        action.accept(letter);
                        next = letter.offset() + 1;
                    }
                }
            }
            return new Progress(next, end);
        }
    }
}
