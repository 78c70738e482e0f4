package io.spanledger.store.attribute;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.search.AttributeBloomFilter;
import io.spanledger.model.search.SpanPath;
import io.spanledger.store.body.OriginText;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes the Bloom filters of the attributes of one project's traces, and the examples of their keys. */
public final class AttributeIndexWriter {
    /** The filter of a trace with more spans is extended, so that a long-running agent is not read again and again. */
    private static final int LARGE_TRACE = 1000;

    private static final int FETCH_SIZE = 256;
    private static final int MAX_CACHED_ORIGINS = 1000;

    /** A larger body is fetched by itself, which bounds the memory of a fetch. */
    private static final int MAX_BODY_BYTES = 64 << 10;

    /** The offsets keep PostgreSQL from joining all of the project, so a trace's spans come one after another. */
    private static final Sql SPANS =
            Sql.of("""
            SELECT t.trace_id, t.span_count > :large AS large, s.* FROM unnest(:traces::uuid[]) id
            CROSS JOIN LATERAL (
                SELECT project, trace_id, start_time, end_time, span_count, (SELECT indexed_to FROM trace_attributes
                    WHERE project = traces.project AND trace_id = id AND span_count > :large)
                FROM traces WHERE project = (SELECT :project::integer) AND trace_id = id OFFSET 0) t
            CROSS JOIN LATERAL (
                SELECT span_id, start_time, resource, scope, CASE WHEN octet_length(body) <= :maxBytes THEN body END AS body
                FROM spans WHERE project = t.project AND trace_id = t.trace_id
                    AND start_time BETWEEN t.start_time AND t.end_time AND version >= coalesce(t.indexed_to, 0) OFFSET 0) s
            """).with("large", Sql.literal(LARGE_TRACE)).with("maxBytes", Sql.literal(MAX_BODY_BYTES));

    private static final Sql BODY = Sql.of("""
            SELECT body FROM spans WHERE project = :project AND trace_id = :trace AND span_id = :span AND start_time = :start""");

    private static final Sql STORED_FILTER = Sql.of(
            "SELECT bits FROM trace_attributes WHERE project = :project AND trace_id = :trace AND indexed_to IS NOT NULL");

    private static final Sql ORIGIN = Sql.of("""
            SELECT resource.body, scope.body FROM contents resource, contents scope
            WHERE resource.project = :project AND resource.hash = :resource AND scope.project = :project AND scope.hash = :scope""");

    /** The lock keeps a deletion from leaving a filter behind. A plain join would read all of the project. */
    private static final Sql UPSERT = Sql.of("""
            INSERT INTO trace_attributes (project, trace_id, bits, indexed_to)
            SELECT project, id, bits, CASE WHEN id = ANY(:large::uuid[]) THEN :watermark::bigint END
            FROM (SELECT * FROM unnest(:traces::uuid[], :filters::bytea[]) new (id, bits) ORDER BY id) new
            CROSS JOIN LATERAL (
                SELECT project FROM trace_contents WHERE project = (SELECT :project::integer) AND trace_id = id FOR KEY SHARE) c
            ON CONFLICT (project, trace_id) DO UPDATE SET bits = excluded.bits, indexed_to = excluded.indexed_to
            """);

    private final Connection transaction;
    private final int project;
    private final AttributeExamples examples = new AttributeExamples();
    private final Map<List<UUID>, Origin> origins = new HashMap<>();
    private final Map<UUID, byte[]> filters = new LinkedHashMap<>();
    private final List<UUID> largeTraces = new ArrayList<>();
    private @Nullable OpenTrace open;

    /** The transaction must hold the slices of the change feed that the traces are in. */
    public AttributeIndexWriter(Connection transaction, int project) {
        this.transaction = transaction;
        this.project = project;
    }

    /** The trace whose spans are being read. */
    private record OpenTrace(UUID id, AttributeBloomFilter filter, Set<List<UUID>> origins) {}

    /** Every span with a version below the watermark must be committed. */
    public void write(List<UUID> traces, long watermark) throws SQLException {
        Jdbc.forEach(transaction, SPANS.with("project", project).with("traces", traces), FETCH_SIZE, this::addSpan);
        closeTrace();
        Jdbc.execute(
                transaction,
                UPSERT.with("project", project)
                        .with("traces", filters.keySet())
                        .with("filters", filters.values())
                        .with("large", largeTraces)
                        .with("watermark", watermark));
        examples.write(transaction, project);
    }

    private void addSpan(ResultSet row) throws SQLException {
        OpenTrace trace = traceOf(row);
        AttributeExamples.Example span =
                new AttributeExamples.Example(trace.id(), row.getLong("span_id"), Jdbc.time(row, "start_time"));
        BiConsumer<SpanPath, AnyValue> add = (path, value) -> {
            trace.filter().add(path, value);
            examples.add(path, span);
        };
        byte[] small = row.getBytes("body");
        (small == null ? body(span) : Optional.of(small))
                .ifPresent(body -> SpanPath.forEach(SpanBody.decode(body), add));
        List<UUID> origin = List.of(row.getObject("resource", UUID.class), row.getObject("scope", UUID.class));
        if (trace.origins().add(origin)) {
            origin(origin).ifPresent(sent -> SpanPath.forEach(sent, add));
        }
    }

    private OpenTrace traceOf(ResultSet row) throws SQLException {
        UUID id = row.getObject("trace_id", UUID.class);
        if (open != null && open.id().equals(id)) {
            return open;
        }
        closeTrace();
        AttributeBloomFilter filter = new AttributeBloomFilter();
        if (row.getBoolean("large")) {
            largeTraces.add(id);
            Sql stored = STORED_FILTER.with("project", project).with("trace", id);
            filter = AttributeBloomFilter.extendable(
                    Jdbc.first(transaction, stored, found -> found.getBytes(1)).orElse(null));
        }
        open = new OpenTrace(id, filter, new HashSet<>());
        return open;
    }

    private void closeTrace() {
        if (open != null) {
            filters.put(open.id(), open.filter().toBytes());
        }
    }

    /** Empty if the span has been replaced or deleted meanwhile, as an origin is too. */
    private Optional<byte[]> body(AttributeExamples.Example span) throws SQLException {
        Sql body = BODY.with("project", project)
                .with("trace", span.trace())
                .with("span", span.span())
                .with("start", span.start());
        return Jdbc.first(transaction, body, row -> row.getBytes(1));
    }

    private Optional<Origin> origin(List<UUID> resourceAndScope) throws SQLException {
        Optional<Origin> origin = Optional.ofNullable(origins.get(resourceAndScope));
        if (origin.isEmpty()) {
            Sql texts = ORIGIN.with("project", project)
                    .with("resource", resourceAndScope.get(0))
                    .with("scope", resourceAndScope.get(1));
            origin = Jdbc.first(transaction, texts, row -> OriginText.decode(row.getString(1), row.getString(2)));
            if (origin.isPresent() && origins.size() < MAX_CACHED_ORIGINS) {
                origins.put(resourceAndScope, origin.get());
            }
        }
        return origin;
    }
}
