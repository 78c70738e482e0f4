package io.spanledger.store.write;

import io.spanledger.model.search.BlockWords;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;

/** Keeps the blocks of the text index in step with the log records that are written and deleted. */
final class LogBlocks {
    /** Takes a statement that inserts records. */
    private static final Sql ADD = Sql.of("""
        WITH inserted AS (:insertion RETURNING id, time)
        INSERT INTO word_blocks (project, size, of_logs, members, times, from_time, to_time)
        SELECT :project, count(*), true, array_agg(id), array_agg(time), min(time), max(time)
        FROM (SELECT *, (row_number() OVER (ORDER BY time) - 1) / :fullSize AS block FROM inserted) numbered GROUP BY block""").with("fullSize", Sql.literal(BlockWords.Kind.LOGS.fullSize()));

    private static final Sql REMOVE = Sql.of("""
        UPDATE word_blocks SET words = NULL
        WHERE project = :project AND of_logs AND from_time <= :to AND to_time >= :from AND words IS NOT NULL
            AND EXISTS (SELECT FROM unnest(times) time WHERE time IN (SELECT unnest(:times::timestamptz[])))""");

    private static final Sql REMOVE_BEFORE = Sql.of("""
        WITH expired AS (
            SELECT id, NOT EXISTS (
                SELECT FROM logs WHERE project = b.project AND time BETWEEN b.from_time AND b.to_time) AS empty
            FROM word_blocks b WHERE project = :project AND of_logs AND from_time < :before),
        emptied AS (DELETE FROM word_blocks WHERE id = ANY(ARRAY(SELECT id FROM expired WHERE empty)))
        UPDATE word_blocks SET words = NULL WHERE id = ANY(ARRAY(SELECT id FROM expired WHERE NOT empty))""");

    private LogBlocks() {}

    /** Inserts records, and puts them into blocks that wait to be indexed. */
    static void insert(ProjectTransaction transaction, Sql insertion) throws SQLException {
        transaction.execute(ADD.with("insertion", insertion));
    }

    /** The words of deleted records go at once, and those of the rest of their blocks are indexed again. Writers must be blocked. */
    static void removeWordsAt(ProjectTransaction transaction, Collection<Instant> times) throws SQLException {
        transaction.execute(
                REMOVE.with("times", times).with("from", Collections.min(times)).with("to", Collections.max(times)));
    }

    /** The same after retention has removed old records. */
    static int removeWordsBefore(ProjectTransaction transaction, Instant before) throws SQLException {
        return transaction.execute(REMOVE_BEFORE.with("before", before));
    }
}
