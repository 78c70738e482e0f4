package io.spanledger.query.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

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
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Makes events of the records of the public topics. A record is published after its commit, so its data can be read. */
final class Events {
    private static final int SPANS_AT_ONCE = 200;

    /** A span carries the version that it gave its trace. */
    private static final String SPANS = """
        SELECT changed.project_id, s.trace_id, s.span_id, s.parent_span_id, s.name, s.type, s.start_time, s.end_time, s.failed,
               coalesce(s.session_id, t.session_id) AS session_id, coalesce(s.user_id, t.user_id) AS user_id
        FROM unnest($1::text[], $2::uuid[], $3::bigint[], $4::bigint[]) changed (project_id, trace_id, after, upto)
        JOIN projects p ON p.id = changed.project_id AND p.deleted_at IS NULL
        JOIN traces t ON t.project = p.key AND t.trace_id = changed.trace_id
        CROSS JOIN LATERAL (SELECT * FROM spans WHERE project = t.project AND trace_id = t.trace_id
            AND start_time BETWEEN t.start_time AND t.end_time AND version > after AND version <= upto ORDER BY start_time) s
        """;

    private final long since;
    private final Database database;

    /** The last version of each trace that was told of. Forgetting one only repeats events. */
    private final Cache<UUID, Long> told =
            Caffeine.newBuilder().maximumSize(200_000).build();

    /** Takes the version from which on everything is news. */
    Events(long since, Database database) {
        this.since = since;
        this.database = database;
    }

    private record Changed(String project, UUID trace, long after, long upto) {}

    void of(ConsumerRecords<byte[], byte[]> records, Set<String> withSpans, Consumer<List<Event>> sink) {
        List<Event> events = new ArrayList<>();
        List<Changed> changed = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            UUID key = Digests.id(requireNonNullElse(record.key(), new byte[0]));
            if (record.value() == null) {
                told.invalidate(key);
            } else if (Json.parseOrMissing(new String(record.value(), UTF_8)) instanceof ObjectNode data) {
                if (record.topic().equals(Topics.ALERTS)) {
                    events.addAll(ofAlert(data));
                } else {
                    ofTrace(key, data, events, changed);
                }
            }
        }
        sink.accept(events);
        changed.removeIf(one -> !withSpans.contains(one.project()));
        if (!changed.isEmpty()) {
            spans(changed, sink);
        }
    }

    private void ofTrace(UUID key, ObjectNode data, List<Event> events, List<Changed> changed) {
        Long last = told.getIfPresent(key);
        long version = data.path("version").asLong();
        if (version <= requireNonNullElse(last, since - 1)) {
            return;
        }
        told.put(key, version);
        // Several changes may be published as one, so the first record of a trace need not be its first version.
        boolean created = last == null
                && Times.micros(Instant.parse(data.path("created_at").asText())) >= since;
        events.add(new Event(
                Event.Channel.TRACES,
                created ? "trace_created" : "trace_updated",
                data.set("timestamp", data.get("start_time"))));
        changed.add(new Changed(
                data.path("project_id").asText(),
                Ids.parseTraceId(data.path("trace_id").asText()).orElseThrow(),
                requireNonNullElse(last, since - 1),
                version));
    }

    private static List<Event> ofAlert(ObjectNode data) {
        return Stream.of("alert_triggered", data.hasNonNull("budget_id") ? "cost_alert" : "metric_threshold_exceeded")
                .map(type -> new Event(Event.Channel.ALERTS, type, data))
                .toList();
    }

    private void spans(List<Changed> changed, Consumer<List<Event>> sink) {
        List<Event> events = new ArrayList<>();
        Sql sql = Sql.positioned(
                SPANS,
                changed.stream().map(Changed::project).toList(),
                changed.stream().map(Changed::trace).toList(),
                changed.stream().map(Changed::after).toList(),
                changed.stream().map(Changed::upto).toList());
        try (ReadTransaction transaction = database.read()) {
            boolean complete = transaction.forEach(sql, span -> {
                events.add(new Event(Event.Channel.SPANS, "span", json(span)));
                if (events.size() == SPANS_AT_ONCE) {
                    sink.accept(List.copyOf(events));
                    events.clear();
                }
            });
            if (!complete) {
                throw new IllegalStateException("The spans could not be told of within the query time limit");
            }
        }
        sink.accept(events);
    }

    private static ObjectNode json(Row span) {
        Long parent = span.getLong("parent_span_id");
        return Json.object()
                .put("project_id", span.getString("project_id"))
                .put("trace_id", Ids.hex(span.getUUID("trace_id")))
                .put("span_id", Ids.hex(span.getLong("span_id")))
                .put("parent_span_id", parent == null ? null : Ids.hex(parent))
                .put("span_name", span.getString("name"))
                .put("observation_type", span.getString("type"))
                .put("has_error", span.getBoolean("failed"))
                .put("timestamp_start", Database.time(span, "start_time").toString())
                .put("timestamp_end", Database.time(span, "end_time").toString())
                .put("session_id", span.getString("session_id"))
                .put("user_id", span.getString("user_id"));
    }
}
