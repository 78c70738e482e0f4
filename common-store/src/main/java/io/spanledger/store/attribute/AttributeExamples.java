package io.spanledger.store.attribute;

import io.spanledger.model.search.AttributeBloomFilter;
import io.spanledger.model.search.SpanPath;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The table {@code attribute_examples}: a few recent spans for each key. An instance gathers those of one batch. */
public final class AttributeExamples {
    /** A key has several examples, so that it keeps one when a trace is deleted. */
    private static final int SLOTS = 4;

    /** For each project, however many keys it is sent. Replicas that reach it at the same moment can each add their last batch. */
    public static final int MAX_ROWS = 8000;

    /** An example is replaced only by a much later one, so that steady traffic seldom writes here. The order keeps replicas from deadlocking. */
    private static final Sql UPSERT = Sql.of("""
            WITH new AS (
                SELECT n.*, old.project IS NOT NULL AS known
                FROM unnest(:keys::bigint[], :slots::integer[], :traces::uuid[], :spans::bigint[], :starts::timestamptz[])
                    n (key_hash, slot, trace_id, span_id, start_time)
                LEFT JOIN attribute_examples old ON old.project = :project AND old.key_hash = n.key_hash AND old.slot = n.slot
                WHERE (old.project IS NULL OR n.start_time > old.start_time + interval '1 hour')
                    AND (SELECT true FROM trace_contents WHERE project = (SELECT :project::integer) AND trace_id = n.trace_id))
            INSERT INTO attribute_examples (project, key_hash, slot, trace_id, span_id, start_time)
            SELECT :project, key_hash, slot, trace_id, span_id, start_time FROM (
                SELECT * FROM new WHERE known UNION ALL (SELECT * FROM new WHERE NOT known
                    LIMIT greatest(0, :maxRows - (SELECT count(*) FROM attribute_examples WHERE project = :project)))) kept
            ORDER BY key_hash, slot
            ON CONFLICT (project, key_hash, slot)
                DO UPDATE SET trace_id = excluded.trace_id, span_id = excluded.span_id, start_time = excluded.start_time
            """).with("maxRows", Sql.literal(MAX_ROWS));

    private static final Sql SELECT = Sql.of("""
            SELECT e.trace_id, e.span_id, e.start_time, count(*) FROM projects p JOIN attribute_examples e ON e.project = p.key
            WHERE p.deleted_at IS NULL AND p.id = coalesce(:id, p.id) AND :reached
            GROUP BY 1, 2, 3 ORDER BY count(*) DESC, 3 DESC LIMIT :maxRows""").with("maxRows", Sql.literal(MAX_ROWS));

    /** Under steady traffic, the last second's traces are never indexed yet. */
    private static final Sql IS_BEHIND = Sql.of("""
            SELECT FROM trace_contents c JOIN projects p ON p.key = c.project
            WHERE c.version >= (SELECT position FROM attribute_index) AND c.version <= (SELECT 9223372036854775807)
                AND p.deleted_at IS NULL AND p.id = coalesce(:id, p.id) AND :reached OFFSET 100 LIMIT 1""");

    private final Map<Place, Example> gathered = new HashMap<>();

    AttributeExamples() {}

    public record Example(UUID trace, long span, Instant start) {}

    /**
     * The examples of some projects.
     *
     * @param full there are more keys than examples are kept for
     * @param behind many traces have not been indexed yet
     */
    public record Stored(List<Example> spans, boolean full, boolean behind) {}

    private record Place(long key, int slot) {}

    /** For one project, or with null for all of the caller's. */
    public static Stored read(ReadTransaction transaction, Rights rights, @Nullable String projectId) {
        Sql reached = rights.reachesSql(Sql.of("p.id"));
        List<Row> rows = transaction.rows(SELECT.with("id", projectId).with("reached", reached));
        return new Stored(
                rows.stream()
                        .map(row -> new Example(row.getUUID(0), row.getLong(1), Database.time(row, "start_time")))
                        .toList(),
                rows.stream().mapToLong(row -> row.getLong(3)).sum() >= MAX_ROWS,
                !transaction
                        .rows(IS_BEHIND.with("id", projectId).with("reached", reached))
                        .isEmpty());
    }

    void add(SpanPath path, Example span) {
        if (gathered.size() < MAX_ROWS) {
            gathered.merge(
                    new Place(
                            AttributeBloomFilter.hash(path.family()),
                            Math.floorMod(span.trace().hashCode(), SLOTS)),
                    span,
                    (one, other) -> other.start().isAfter(one.start()) ? other : one);
        }
    }

    void write(Connection transaction, int project) throws SQLException {
        Jdbc.execute(
                transaction,
                UPSERT.with("project", project)
                        .with("keys", gathered.keySet().stream().map(Place::key).toList())
                        .with(
                                "slots",
                                gathered.keySet().stream().map(Place::slot).toList())
                        .with(
                                "traces",
                                gathered.values().stream().map(Example::trace).toList())
                        .with(
                                "spans",
                                gathered.values().stream().map(Example::span).toList())
                        .with(
                                "starts",
                                gathered.values().stream().map(Example::start).toList()));
    }
}
