package io.spanledger.store.write;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * The table {@code expiry_queue}: the traces to remove, the contents to sweep and the tombstones to write for the rows of
 * a dropped chunk. It is filled in the transaction that drops the chunk, so a crash afterwards loses none of that work.
 */
public final class ExpiryQueue {
    /** The rule of {@link ExpiredDataRemover}, for the trace {@code q.id}. */
    private static final Sql HAS_EXPIRED = Sql.of("""
        coalesce((SELECT end_time < :cutoff FROM traces WHERE project = :project AND trace_id = q.id),
                 (SELECT true FROM logs WHERE project = :project AND trace_id = q.id AND time >= :cutoff LIMIT 1) IS NULL)""");

    private static final Sql ADD_TRACES = Sql.of("""
        INSERT INTO expiry_queue (project, kind, id, time, cutoff)
        SELECT :project, 'trace', id, :time, :cutoff FROM unnest(:traces::uuid[]) q (id) WHERE :expired RETURNING id
        """).with("expired", HAS_EXPIRED);

    private static final Sql ADD_CONTENTS = Sql.of("""
        INSERT INTO expiry_queue (project, kind, id, time)
        SELECT :project, 'content', hash, :time FROM (SELECT DISTINCT unnest(:used) AS hash FROM :rows) used
        """);

    private static final Sql ADD_CALLS = Sql.of("""
        INSERT INTO expiry_queue (project, kind, id, trace_id, time) SELECT project, 'call', call_id, trace_id, start_time FROM :rows
        """);

    /** Up to 500 traces or about 20,000 spans. A trace that has got a newer span meanwhile stays. */
    private static final Sql TAKE_TRACES = Sql.of("""
        WITH taken AS (DELETE FROM expiry_queue WHERE ctid = ANY(ARRAY(
            SELECT place FROM (
                SELECT place, sum(spans) OVER (ORDER BY place) - spans AS before FROM (
                    SELECT ctid AS place, coalesce((SELECT span_count FROM traces WHERE project = :project AND trace_id = q.id), 0) AS spans
                    FROM expiry_queue q WHERE project = :project AND kind = 'trace' ORDER BY time LIMIT 500) oldest) counted
            WHERE before < 20000)) RETURNING id, cutoff)
        SELECT id, :expired FROM taken q
        """).with("expired", HAS_EXPIRED.with("cutoff", Sql.of("q.cutoff")));

    private static final Sql TAKE = Sql.of("""
        DELETE FROM expiry_queue WHERE ctid = ANY(ARRAY(
            SELECT ctid FROM expiry_queue WHERE project = :project AND kind = :kind ORDER BY time LIMIT 5000))""");

    private static final Sql TAKE_CONTENTS =
            Sql.of(":take RETURNING project, ARRAY[id] AS used").with("take", TAKE.with("kind", "content"));

    /** With the trace's id, the publisher leaves out the tombstone of a call that has been sent again. */
    private static final Sql WRITE_TOMBSTONES = Sql.of("""
        WITH taken AS (:take RETURNING project, id, trace_id)
        INSERT INTO tombstones (project, kind, id, version, trace_id) SELECT project, 'call', id, :version, trace_id FROM taken
        """).with("take", TAKE.with("kind", "call"));

    private static final Sql ANY_TRACE =
            Sql.of("SELECT id FROM expiry_queue WHERE project = :project AND kind = 'trace' ORDER BY time LIMIT 1");

    private static final Sql PROJECTS = Sql.of("""
        SELECT key, id, deleted_at IS NOT NULL FROM projects
        WHERE (SELECT true FROM expiry_queue WHERE project = key LIMIT 1) ORDER BY key""");

    private final int project;
    private final String projectId;
    private final boolean projectDeleted;
    private long removedTraces;

    private ExpiryQueue(int project, String projectId, boolean projectDeleted) {
        this.project = project;
        this.projectId = projectId;
        this.projectDeleted = projectDeleted;
    }

    /** The queue of each project that has anything in it. */
    public static List<ExpiryQueue> pending(Connection connection) throws SQLException {
        return Jdbc.list(
                connection, PROJECTS, row -> new ExpiryQueue(row.getInt(1), row.getString(2), row.getBoolean(3)));
    }

    public int project() {
        return project;
    }

    /** Does the queued work in short transactions, and returns how many traces went. The contents are left to a sweep. */
    public long drain(DataSource database) throws SQLException {
        if (!projectDeleted) {
            ExpiredDataRemover remover = new ExpiredDataRemover(database, projectId);
            remover.repeatUntilDone(this::removeTraces);
            remover.repeatUntilDone(
                    transaction -> ContentSweep.deleteAndListContents(transaction, TAKE_CONTENTS) ? 1 : 0);
        }
        // The calls of a deleted project need their tombstones too, while the rest of it is purged anyway.
        repeat(database, WRITE_TOMBSTONES);
        if (projectDeleted) {
            repeat(database, TAKE.with("kind", "trace"));
            repeat(database, TAKE.with("kind", "content"));
        }
        return removedTraces;
    }

    /** Queues those of the traces that have expired, and returns them. */
    static Set<UUID> addExpired(ProjectTransaction transaction, Collection<UUID> traces, Instant time, Instant cutoff)
            throws SQLException {
        return transaction.ids(
                ADD_TRACES.with("traces", traces).with("time", time).with("cutoff", cutoff));
    }

    /** Takes a table with its condition, and the array of the contents that each of those rows uses. */
    static void addContents(ProjectTransaction transaction, Sql rows, Sql used, Instant time) throws SQLException {
        transaction.execute(ADD_CONTENTS.with("time", time).with("used", used).with("rows", rows));
    }

    static void addCalls(ProjectTransaction transaction, Sql rows) throws SQLException {
        transaction.execute(ADD_CALLS.with("rows", rows));
    }

    /** Leaves out the traces whose spans went with a chunk, and whose own rows are about to go. */
    static Set<UUID> withSpans(ProjectTransaction transaction, Set<UUID> ids) throws SQLException {
        if (ids.size() < 2 || transaction.ids(ANY_TRACE).isEmpty()) {
            return ids;
        }
        Set<UUID> found = new HashSet<>();
        for (List<StoredTrace> group : StoredTrace.inGroups(TraceTable.load(transaction, ids))) {
            found.addAll(SpanTable.load(transaction, group).keySet());
        }
        return found;
    }

    private record Queued(UUID trace, boolean expired) {}

    private int removeTraces(ProjectTransaction transaction) throws SQLException {
        List<Queued> taken =
                transaction.list(TAKE_TRACES, row -> new Queued(row.getObject(1, UUID.class), row.getBoolean(2)));
        List<UUID> expired = taken.stream()
                .filter(Queued::expired)
                .map(Queued::trace)
                .distinct()
                .toList();
        if (!expired.isEmpty()) {
            removedTraces += TraceTable.load(transaction, expired).size();
            ExpiredDataRemover.remove(transaction, expired);
        }
        return taken.size();
    }

    private void repeat(DataSource database, Sql batch) throws SQLException {
        int count;
        do {
            count = Transactions.run(
                    database,
                    connection -> ProjectTransaction.begin(connection, project, projectId)
                            .execute(batch));
        } while (count > 0 && !Thread.currentThread().isInterrupted());
    }
}
