package io.spanledger.store.write;

import io.spanledger.store.chunk.Chunk;
import io.spanledger.store.chunk.Hypertable;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** One project's rows in a chunk that is about to be dropped. It reads them, and records what must outlast them. */
final class ChunkShare {
    /** A statement reads about this many rows, or else those of one minute. */
    private static final int WINDOW_ROWS = 20_000;

    private static final Sql ROWS = Sql.of(":table WHERE project = :project AND :time BETWEEN :from AND :to");

    private static final Sql MINUTES = Sql.of("""
        SELECT min(:time) AS first, max(:time) AS last, count(*) FROM :chunk WHERE project = :project
        GROUP BY date_bin('1 minute', :time, 'epoch') ORDER BY 1""");

    private static final Sql TRACES = Sql.of("SELECT DISTINCT trace_id FROM :rows AND trace_id IS NOT NULL");

    private static final Sql SET_ASIDE =
            Sql.of("INSERT INTO kept_rows SELECT * FROM :rows AND trace_id = ANY(:traces) LIMIT :limit");

    private final ProjectTransaction transaction;
    private final Chunk chunk;
    private final ProjectCutoff cutoff;
    private final List<Window> minutes;

    /** The traces that have rows here and must not lose them, and those of them whose rows are not set aside yet. */
    private final Set<UUID> retained = new HashSet<>();

    private final Set<UUID> notSetAside = new HashSet<>();

    ChunkShare(Connection connection, Chunk chunk, ProjectCutoff cutoff) throws SQLException {
        // It takes no version, which would hold back the change feed for as long as the chunk is read.
        transaction = new ProjectTransaction(connection, cutoff.key(), cutoff.id(), 0);
        this.chunk = chunk;
        this.cutoff = cutoff;
        minutes = transaction.list(
                MINUTES.with("time", chunk.hypertable().time()).with("chunk", chunk.name()),
                row -> new Window(Jdbc.time(row, "first"), Jdbc.time(row, "last"), row.getLong(3)));
    }

    /** Both ends are included. */
    record Window(Instant first, Instant last, long rows) {}

    ProjectCutoff cutoff() {
        return cutoff;
    }

    long rows() {
        return minutes.stream().mapToLong(Window::rows).sum();
    }

    List<Window> windows() {
        List<Window> windows = new ArrayList<>();
        for (Window minute : minutes) {
            int end = windows.size() - 1;
            if (end >= 0 && windows.get(end).rows() + minute.rows() <= WINDOW_ROWS) {
                Window open = windows.get(end);
                windows.set(end, new Window(open.first(), minute.last(), open.rows() + minute.rows()));
            } else {
                windows.add(minute);
            }
        }
        return windows;
    }

    /** Queues the work that deleting these rows one by one would have done. */
    void prepare(Window window) throws SQLException {
        Sql rows = rowsBetween(window.first(), window.last());
        switch (chunk.hypertable()) {
            case SPANS -> {
                List<StoredTrace> expired = TraceTable.load(transaction, queueTraces(rows, window));
                if (!expired.isEmpty()) {
                    Deletions.recordBilling(transaction, expired);
                }
            }
            case LOGS -> {
                queueTraces(rows, window);
                ExpiryQueue.addContents(
                        transaction,
                        Sql.of(":rows AND trace_id IS NULL").with("rows", rows),
                        Sql.of("inputs || outputs || others"),
                        window.first());
            }
            case METRIC_POINTS ->
                ExpiryQueue.addContents(
                        transaction, rows, Sql.of("ARRAY[description, resource, scope]"), window.first());
            case CALLS -> ExpiryQueue.addCalls(transaction, rows);
        }
    }

    void retain(UUID trace) {
        if (retained.add(trace)) {
            notSetAside.add(trace);
        }
    }

    /** Copies up to a limit of the retained traces' rows to the table {@code kept_rows}, and returns how many. */
    int setAside(int limit) throws SQLException {
        if (notSetAside.isEmpty()) {
            return 0;
        }
        Sql rows = rowsBetween(
                minutes.get(0).first(), minutes.get(minutes.size() - 1).last());
        int copied = transaction.execute(
                SET_ASIDE.with("rows", rows).with("traces", notSetAside).with("limit", limit));
        notSetAside.clear();
        return copied;
    }

    /** It locks the project's row, so it comes last. */
    void recordDrop() throws SQLException {
        if (chunk.hypertable() == Hypertable.CALLS) {
            ExpiredDataRemover.recordRemovedCalls(
                    transaction,
                    minutes.stream()
                            .flatMap(minute -> List.of(minute.first(), minute.last()).stream())
                            .toList());
        }
        transaction.invalidateCaches();
    }

    /** Returns the traces of these rows that have expired. */
    private Set<UUID> queueTraces(Sql rows, Window window) throws SQLException {
        Set<UUID> traces = transaction.ids(TRACES.with("rows", rows));
        Set<UUID> expired = ExpiryQueue.addExpired(transaction, traces, window.first(), cutoff.before());
        traces.stream().filter(trace -> !expired.contains(trace)).forEach(this::retain);
        return expired;
    }

    private Sql rowsBetween(Instant first, Instant last) {
        return ROWS.with("table", chunk.hypertable().table())
                .with("time", chunk.hypertable().time())
                .with("from", first)
                .with("to", last);
    }
}
