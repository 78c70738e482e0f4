package io.spanledger.store.write;

import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Removes the contents that nothing uses any more, and never one that a span being written needs.
 *
 * <p>Whoever deletes a row blocks the writers, and lists the row's contents in {@code loose_contents} as candidates. Any
 * later writer takes those that it uses off that list. So a content can go if a search that began after it was listed finds
 * no use, and it is still listed while the writers are blocked again. The search, which is the slow part, blocks nobody.
 */
final class ContentSweep {
    private static final int BATCH = 5_000;

    /** One round's memory is bounded by this many hashes. */
    private static final int MAX_CANDIDATES = 1_000_000;

    private static final Sql ADD_CANDIDATES = Sql.of("""
        WITH deleted AS (:deletion)
        INSERT INTO loose_contents (project, hash, version) SELECT DISTINCT project, unnest(used), :version FROM deleted""");

    private static final Sql KEEP =
            Sql.of("DELETE FROM loose_contents WHERE project = :project AND hash = ANY(:hashes)");
    private static final Sql ANY_CANDIDATE = Sql.of("SELECT hash FROM loose_contents WHERE project = :project LIMIT 1");
    private static final Sql ALLOW_SCANS = Sql.of("SET LOCAL enable_seqscan = on; SET LOCAL work_mem = '64MB'");

    private static final Sql FIND = Sql.of("""
        WITH loose AS (SELECT DISTINCT hash FROM loose_contents WHERE project = :project AND version < :version LIMIT :limit),
        unused AS (
            SELECT hash FROM loose
            EXCEPT SELECT unnest(inputs || outputs || others) FROM trace_contents WHERE project = :project
            EXCEPT SELECT unnest(inputs || outputs || others) FROM growing_traces WHERE project = :project
            EXCEPT SELECT unnest(inputs || outputs || others) FROM logs WHERE project = :project AND trace_id IS NULL
            EXCEPT SELECT unnest(ARRAY[description, resource, scope]) FROM metric_points WHERE project = :project)
        SELECT hash, unused.hash IS NOT NULL FROM loose LEFT JOIN unused USING (hash) ORDER BY hash
        """).with("limit", Sql.literal(MAX_CANDIDATES));

    private static final Sql REMOVE = Sql.of("""
        WITH listed AS (
            DELETE FROM loose_contents WHERE project = :project AND hash = ANY(:hashes) AND version < :searchedAt RETURNING hash)
        DELETE FROM contents
        WHERE project = :project AND hash = ANY(ARRAY(SELECT hash FROM listed INTERSECT SELECT unnest(:unused::uuid[])))
        """);

    private ContentSweep() {}

    private record Candidate(UUID hash, boolean unused) {}

    /** Runs a deletion that returns {@code project} and the hashes {@code used}, and says whether those were any. */
    static boolean deleteAndListContents(ProjectTransaction transaction, Sql deletion) throws SQLException {
        return transaction.execute(ADD_CANDIDATES.with("deletion", deletion)) > 0;
    }

    /** A writer calls it with the contents that it uses. */
    static void keep(ProjectTransaction transaction, List<UUID> hashes) throws SQLException {
        if (hasCandidates(transaction)) {
            transaction.execute(KEEP.with("hashes", hashes));
        }
    }

    static void sweep(DataSource database, String projectId) throws SQLException {
        List<Candidate> found;
        do {
            ProjectTransaction start = ProjectLock.runExclusively(database, projectId, transaction -> transaction)
                    .orElse(null);
            if (start == null) {
                return;
            }
            found = Transactions.run(
                    database,
                    connection ->
                            find(new ProjectTransaction(connection, start.project(), projectId, start.version())));
            for (int from = 0; from < found.size(); from += BATCH) {
                List<Candidate> batch = found.subList(from, Math.min(found.size(), from + BATCH));
                Sql removal = REMOVE.with("searchedAt", start.version())
                        .with("hashes", batch.stream().map(Candidate::hash).toList())
                        .with(
                                "unused",
                                batch.stream()
                                        .filter(Candidate::unused)
                                        .map(Candidate::hash)
                                        .toList());
                ProjectLock.runExclusively(database, projectId, transaction -> transaction.execute(removal));
            }
        } while (found.size() == MAX_CANDIDATES);
    }

    private static List<Candidate> find(ProjectTransaction transaction) throws SQLException {
        if (!hasCandidates(transaction)) {
            return List.of();
        }
        transaction.execute(ALLOW_SCANS);
        return transaction.list(FIND, row -> new Candidate(row.getObject(1, UUID.class), row.getBoolean(2)));
    }

    private static boolean hasCandidates(ProjectTransaction transaction) throws SQLException {
        return !transaction.ids(ANY_CANDIDATE).isEmpty();
    }
}
