package io.spanledger.query.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Makes events of the records of the public topics. A record is published after its commit, so its trace can be read. */
final class EventReader {
    private static final Logger LOG = Logger.getLogger(EventReader.class);

    private final long since;
    private final Database database;

    /** The last version of each trace that was seen. Forgetting one only repeats events. */
    private final Cache<UUID, Long> lastVersions =
            Caffeine.newBuilder().maximumSize(200_000).build();

    /** Takes the first version that is to make events. */
    EventReader(long since, Database database) {
        this.since = since;
        this.database = database;
    }

    /**
     * The database is asked only about the channels and projects that are followed.
     *
     * @param lost takes a channel and the projects whose events on it could not be read
     */
    void read(
            Iterable<ConsumerRecord<byte[], byte[]>> records,
            BiPredicate<Channel, String> followed,
            Consumer<List<Event>> sink,
            BiConsumer<Channel, Set<String>> lost) {
        List<Event> alerts = new ArrayList<>();
        List<TraceChange> changes = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            UUID key = Digests.id(requireNonNullElse(record.key(), new byte[0]));
            if (record.value() == null) {
                lastVersions.invalidate(key);
            } else if (Json.parseOrMissing(new String(record.value(), UTF_8)) instanceof ObjectNode data) {
                if (record.topic().equals(Topics.ALERTS)) {
                    alerts.addAll(AlertEvents.of(data));
                } else {
                    change(key, data).ifPresent(changes::add);
                }
            }
        }
        sink.accept(alerts);

        for (Channel channel : List.of(Channel.TRACES, Channel.SPANS)) {
            List<TraceChange> wanted = ofProjects(changes, project -> followed.test(channel, project));
            if (wanted.isEmpty()) {
                continue;
            }
            try {
                if (channel == Channel.TRACES) {
                    sink.accept(ReadRetry.get(() -> traceEvents(wanted)));
                } else {
                    sendSpanEvents(wanted, sink);
                }
            } catch (RuntimeException e) {
                LOG.warnf(
                        "Events of the channel %s cannot be read: %s",
                        channel, e.getClass().getName());
                lost.accept(channel, wanted.stream().map(TraceChange::project).collect(toSet()));
            }
        }
    }

    /** They are sent while they are read, so a retry after the first of them would repeat events. */
    private void sendSpanEvents(List<TraceChange> changes, Consumer<List<Event>> sink) {
        AtomicBoolean sent = new AtomicBoolean();
        ReadRetry.get(
                () -> {
                    try (ReadTransaction transaction = database.read()) {
                        SpanEvents.read(transaction, changes, events -> {
                            sent.set(true);
                            sink.accept(events);
                        });
                        return true;
                    }
                },
                () -> !sent.get());
    }

    private List<Event> traceEvents(List<TraceChange> changes) {
        try (ReadTransaction transaction = database.read()) {
            return TraceEvents.read(transaction, changes);
        }
    }

    /** Empty for a record that was seen before, or is older than the reader. */
    private Optional<TraceChange> change(UUID key, JsonNode record) {
        Long last = lastVersions.getIfPresent(key);
        long after = requireNonNullElse(last, since - 1);
        long version = record.path("version").asLong();
        if (version <= after) {
            return Optional.empty();
        }
        lastVersions.put(key, version);
        // Several changes may be published as one, so the first record of a trace need not be its first version.
        boolean created = last == null
                && Times.micros(Instant.parse(record.path("created_at").asText())) >= since;
        return Optional.of(new TraceChange(
                record.path("project_id").asText(),
                Ids.parseTraceId(record.path("trace_id").asText()).orElseThrow(),
                created,
                after,
                version));
    }

    private static List<TraceChange> ofProjects(List<TraceChange> changes, Predicate<String> wanted) {
        Set<String> projects = changes.stream()
                .map(TraceChange::project)
                .distinct()
                .filter(wanted)
                .collect(toSet());
        return changes.stream()
                .filter(change -> projects.contains(change.project()))
                .toList();
    }
}
