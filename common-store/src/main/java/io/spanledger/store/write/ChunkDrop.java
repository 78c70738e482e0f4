package io.spanledger.store.write;

import io.spanledger.store.chunk.Chunk;
import io.spanledger.store.chunk.Hypertable;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.LockFailures;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Drops a chunk that has expired for every project in it, without deleting its rows.
 *
 * <p>One transaction keeps the chunk's writers out, reads it, fills the {@link ExpiryQueue}, and drops it. The few rows of
 * traces that live on are written back. Whoever has to wait for that transaction makes it give up, and the rows are then
 * deleted one by one. Only for the drop itself do the other readers and writers of the hypertable wait.
 */
public final class ChunkDrop {
    /** They are written back while the hypertable is locked. */
    private static final int MAX_KEPT_ROWS = 20_000;

    private static final int LOCK_ATTEMPTS = 5;

    private static final Sql PROJECTS_IN_CHUNK =
            Sql.of("SELECT key FROM projects WHERE (SELECT true FROM :chunk WHERE project = key LIMIT 1) ORDER BY key");

    /**
     * An autovacuum gives way after a second. The later timeout is shorter than that, so that in a deadlock it is this
     * transaction that fails.
     */
    private static final Sql KEEP_WRITERS_OUT = Sql.of("""
        SET LOCAL lock_timeout = '2s'; LOCK TABLE ONLY :table IN ACCESS SHARE MODE; LOCK TABLE :chunk IN SHARE MODE;
        SET LOCAL lock_timeout = '400ms'; CREATE TEMPORARY TABLE kept_rows (LIKE :table) ON COMMIT DROP""");

    private static final Sql ANY_WAITING =
            Sql.of("SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))");

    private static final Sql CHANGED_TRACES =
            Sql.of("SELECT project, trace_id FROM traces WHERE version >= :version AND start_time < :to");

    private static final Sql OTHER_RETENTION = Sql.of("""
        SELECT FROM projects JOIN unnest(:keys::integer[], :days::integer[]) read (key, days) USING (key) WHERE retention_days <> days""");

    private final Connection transaction;
    private final Chunk chunk;
    private final Map<Integer, ChunkShare> shares = new TreeMap<>();

    /** Traces with a lower version have been looked at. */
    private long examinedBelow;

    private int keptRows;

    private ChunkDrop(Connection transaction, Chunk chunk) {
        this.transaction = transaction;
        this.chunk = chunk;
    }

    /** Returns how many rows went, or nothing if the chunk stays. After a drop, drain the {@link ExpiryQueue}. */
    public static OptionalLong attempt(DataSource database, Chunk chunk, Collection<ProjectCutoff> cutoffs)
            throws SQLException {
        Map<Integer, ProjectCutoff> expired = new TreeMap<>();
        cutoffs.stream()
                .filter(cutoff -> !cutoff.before().isBefore(chunk.to()))
                .forEach(cutoff -> expired.put(cutoff.key(), cutoff));
        try {
            return Transactions.run(database, transaction -> {
                ChunkDrop drop = new ChunkDrop(transaction, chunk);
                if (drop.prepare(expired) && drop.complete()) {
                    return OptionalLong.of(drop.expiredRows());
                }
                transaction.rollback();
                return OptionalLong.empty();
            });
        } catch (SQLException e) {
            LockFailures.rethrowOthers(e);
            return OptionalLong.empty();
        }
    }

    private boolean prepare(Map<Integer, ProjectCutoff> expired) throws SQLException {
        if (!expired.keySet().containsAll(projects())) {
            return false;
        }
        Jdbc.execute(
                transaction,
                KEEP_WRITERS_OUT.with("table", chunk.hypertable().table()).with("chunk", chunk.name()));
        examinedBelow = watermark();
        for (int project : projects()) {
            ProjectCutoff cutoff = expired.get(project);
            if (cutoff == null) {
                return false;
            }
            ChunkShare share = new ChunkShare(transaction, chunk, cutoff);
            shares.put(project, share);
            for (ChunkShare.Window window : share.windows()) {
                if (mustGiveWay()) {
                    return false;
                }
                share.prepare(window);
            }
        }
        return true;
    }

    private boolean complete() throws SQLException {
        if (!lockHypertable() || !setRetainedRowsAside() || retentionHasChanged()) {
            return false;
        }
        chunk.drop(transaction);
        Jdbc.execute(
                transaction,
                Sql.of("INSERT INTO :table SELECT * FROM kept_rows")
                        .with("table", chunk.hypertable().table()));
        for (ChunkShare share : shares.values()) {
            share.recordDrop();
        }
        return true;
    }

    /** Others queue behind a request for this lock, so each attempt is short, and they get their turn in between. */
    private boolean lockHypertable() throws SQLException {
        for (int attempt = 0; attempt < LOCK_ATTEMPTS && setRetainedRowsAside() && !mustGiveWay(); attempt++) {
            Savepoint unlocked = transaction.setSavepoint();
            try {
                chunk.lockWithHypertable(transaction);
                return true;
            } catch (SQLException e) {
                LockFailures.rethrowOthers(e);
                transaction.rollback(unlocked);
                Jdbc.execute(transaction, Sql.of("SELECT pg_sleep(0.4)"));
            }
        }
        return false;
    }

    /** A trace that has changed since it was looked at may have a new span. False if too much would be written back. */
    private boolean setRetainedRowsAside() throws SQLException {
        if (chunk.hypertable() == Hypertable.SPANS || chunk.hypertable() == Hypertable.LOGS) {
            Sql changed = CHANGED_TRACES.with("version", examinedBelow).with("to", chunk.to());
            examinedBelow = watermark();
            Jdbc.forEach(transaction, changed, 0, row -> {
                ChunkShare share = shares.get(row.getInt(1));
                if (share != null) {
                    share.retain(row.getObject(2, UUID.class));
                }
            });
        }
        for (ChunkShare share : shares.values()) {
            keptRows += share.setAside(MAX_KEPT_ROWS + 1 - keptRows);
        }
        return keptRows == 0 || (keptRows <= MAX_KEPT_ROWS && expiredRows() > 0);
    }

    private boolean retentionHasChanged() throws SQLException {
        List<ProjectCutoff> cutoffs =
                shares.values().stream().map(ChunkShare::cutoff).toList();
        return Jdbc.exists(
                transaction,
                OTHER_RETENTION
                        .with("keys", cutoffs.stream().map(ProjectCutoff::key).toList())
                        .with(
                                "days",
                                cutoffs.stream()
                                        .map(ProjectCutoff::retentionDays)
                                        .toList()));
    }

    private long expiredRows() {
        return shares.values().stream().mapToLong(ChunkShare::rows).sum() - keptRows;
    }

    private boolean mustGiveWay() throws SQLException {
        return Thread.currentThread().isInterrupted() || Jdbc.exists(transaction, ANY_WAITING);
    }

    private List<Integer> projects() throws SQLException {
        return Jdbc.list(transaction, PROJECTS_IN_CHUNK.with("chunk", chunk.name()), row -> row.getInt(1));
    }

    private long watermark() throws SQLException {
        return Jdbc.first(transaction, Sql.of("SELECT change_watermark()"), row -> row.getLong(1))
                .orElseThrow();
    }
}
