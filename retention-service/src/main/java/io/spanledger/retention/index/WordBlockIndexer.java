package io.spanledger.retention.index;

import io.spanledger.model.search.BlockWords;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Joins the blocks that wait in {@code word_blocks}, and indexes their words. Those are the traces that came a few at a time, all log
 * records, what a deletion has left of a block, and what an earlier release has indexed. Replicas take different blocks.
 */
@Singleton
public class WordBlockIndexer implements Job {
    private static final int FETCH_SIZE = 2;

    private static final Sql QUEUES = Sql.of("""
        SELECT p.key, p.id, of_logs FROM word_blocks b JOIN projects p ON p.key = b.project AND p.deleted_at IS NULL
        WHERE words IS NULL GROUP BY p.key, p.id, of_logs
        HAVING bool_or(outdated OR size = 0) OR sum(size) >= CASE WHEN of_logs THEN :logs ELSE :traces END""")
            .with("logs", Sql.literal(WordBlockWriter.leastSize(BlockWords.Kind.LOGS)))
            .with("traces", Sql.literal(WordBlockWriter.leastSize(BlockWords.Kind.TRACES)));

    /** A deletion waits for this transaction, and so finds the blocks that it has written. */
    private static final Sql HOLD_PROJECT = Sql.of("SELECT WHERE hold_project(:id) = :project");

    private static final Sql WAITING = Sql.of("""
        SELECT id, members, times, outdated FROM word_blocks WHERE project = :project AND of_logs = :ofLogs AND words IS NULL
        ORDER BY id FOR UPDATE SKIP LOCKED""");
    private static final Sql DELETE = Sql.of("DELETE FROM word_blocks WHERE id = ANY(:ids::bigint[])");
    private static final Sql TRACES = Sql.of("""
        SELECT c.* FROM unnest(:ids::uuid[]) id CROSS JOIN LATERAL (
            SELECT project, trace_id, inputs || outputs AS contents, version FROM trace_contents
            WHERE project = (SELECT :project::integer) AND trace_id = id LIMIT 1) c""");
    private static final Sql LOGS = Sql.of("""
        SELECT id, time, :contents FROM logs l
        WHERE project = (SELECT :project::integer) AND time BETWEEN :from AND :to AND time = ANY(:times::timestamptz[])
            AND id IN (SELECT unnest(:ids::uuid[])) ORDER BY time""").with("contents", LogFields.CONTENTS.operand(Rights.EVERYTHING));

    private final DataSource database;
    private final IngestLagThrottle throttle;

    public WordBlockIndexer(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
    }

    private record Queue(int project, String projectId, boolean ofLogs) {
        int batchSize() {
            return ofLogs ? 4_096 : BlockWords.Kind.TRACES.fullSize();
        }
    }

    /** The members of the blocks that a transaction has taken. */
    private static final class Taken {
        final List<Long> blocks = new ArrayList<>();
        final Set<UUID> ids = new LinkedHashSet<>();
        final TreeSet<Instant> times = new TreeSet<>();
        boolean outdated;

        /** Returns how many members it has now. */
        int add(ResultSet row) throws SQLException {
            blocks.add(row.getLong("id"));
            ids.addAll(List.of((UUID[]) row.getArray("members").getArray()));
            Array ofLogs = row.getArray("times");
            if (ofLogs != null) {
                Arrays.stream((Timestamp[]) ofLogs.getArray())
                        .map(Timestamp::toInstant)
                        .forEach(times::add);
            }
            outdated |= row.getBoolean("outdated");
            return ids.size();
        }
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.sharedByProcesses("word-blocks", Schedule.every(Duration.ofSeconds(1)));
    }

    /** Projects take turns, so that a large one does not keep the others waiting. */
    @Override
    public void run(JobRun run) throws SQLException {
        Deque<Queue> queues;
        try (Connection connection = database.getConnection()) {
            queues = new ArrayDeque<>(Jdbc.list(
                    connection, QUEUES, row -> new Queue(row.getInt(1), row.getString(2), row.getBoolean(3))));
        }
        if (queues.isEmpty()) {
            return;
        }
        throttle.repeat(run, () -> {
            Queue queue = queues.remove();
            run.attempt("project " + queue.projectId(), () -> {
                int taken = Transactions.run(database, transaction -> index(transaction, queue));
                run.count(taken);
                if (taken >= queue.batchSize()) {
                    queues.add(queue);
                }
            });
            return !queues.isEmpty();
        });
        WordBlockWriter.finish(database);
    }

    /** Returns how many members it took. */
    private static int index(Connection transaction, Queue queue) throws SQLException {
        if (!Jdbc.exists(transaction, HOLD_PROJECT.with("id", queue.projectId()).with("project", queue.project()))) {
            return 0;
        }
        Taken taken = new Taken();
        // A row is locked when it is fetched, so the rest stay free for other replicas.
        Jdbc.forEachWhile(
                transaction,
                WAITING.with("project", queue.project()).with("ofLogs", queue.ofLogs()),
                FETCH_SIZE,
                row -> taken.add(row) < queue.batchSize());
        Jdbc.execute(transaction, DELETE.with("ids", taken.blocks));
        if (taken.ids.isEmpty()) {
            return 0;
        } else if (queue.ofLogs()) {
            indexLogs(transaction, queue.project(), taken);
        } else {
            indexTraces(transaction, queue.project(), taken);
        }
        return taken.ids.size();
    }

    private static void indexTraces(Connection transaction, int project, Taken taken) throws SQLException {
        if (taken.outdated) {
            // Or this could overwrite a newer filter.
            TextIndexer.FEED.lockAll(transaction);
        }
        List<TextWords.Member> traces = TextWords.ofTraces(
                transaction,
                project,
                Jdbc.list(transaction, TRACES.with("project", project).with("ids", taken.ids), IndexedTrace::of));
        if (taken.outdated) {
            WordFilterWriter.write(transaction, project, traces);
        }
        new WordBlockWriter(transaction, project, BlockWords.Kind.TRACES).add(traces);
    }

    private static void indexLogs(Connection transaction, int project, Taken taken) throws SQLException {
        List<TextWords.Log> logs = Jdbc.list(
                transaction,
                LOGS.with("project", project)
                        .with("ids", taken.ids)
                        .with("times", taken.times)
                        .with("from", taken.times.first())
                        .with("to", taken.times.last()),
                row -> new TextWords.Log(row.getObject("id", UUID.class), Jdbc.time(row, "time"), List.of((UUID[])
                        row.getArray(3).getArray())));
        new WordBlockWriter(transaction, project, BlockWords.Kind.LOGS)
                .add(TextWords.ofLogs(transaction, project, logs));
    }
}
