package io.spanledger.store.write;

import io.spanledger.store.sql.Transactions;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Removes the contents that nothing uses any more, and never one that a span being written needs.
 *
 * <p>Whoever removes a user holds the writers off, and notes its contents as loose. Any later writer takes those that it
 * uses off that list. So a content can go if a search that began after the note finds no user, and it is still on the
 * list while the writers are held off again. The search, which is the slow part, holds nobody up.
 */
final class ContentSweep {
    private static final int BATCH = 5_000;

    /** One round's memory is bounded by this many hashes. */
    private static final int ROUND = 1_000_000;

    private static final String FIND = """
        WITH own AS (SELECT ?::integer AS project),
        loose AS (SELECT DISTINCT hash FROM loose_contents JOIN own USING (project) WHERE version < ? LIMIT %d),
        unused AS (
            SELECT hash FROM loose
            EXCEPT SELECT unnest(inputs || outputs || others) FROM trace_contents JOIN own USING (project)
            EXCEPT SELECT unnest(inputs || outputs || others) FROM logs JOIN own USING (project) WHERE trace_id IS NULL
            EXCEPT SELECT unnest(ARRAY[description, resource, scope]) FROM metric_points JOIN own USING (project))
        SELECT hash, unused.hash IS NOT NULL FROM loose LEFT JOIN unused USING (hash) ORDER BY hash
        """.formatted(ROUND);

    private static final String REMOVE = """
        WITH still AS (DELETE FROM loose_contents WHERE project = ? AND hash = ANY(?) AND version < ? RETURNING hash)
        DELETE FROM contents WHERE project = ? AND hash = ANY(ARRAY(SELECT hash FROM still INTERSECT SELECT unnest(?::uuid[])))
        """;

    private ContentSweep() {}

    private record Loose(UUID hash, boolean unused) {}

    /** Runs a deletion that returns {@code project} and the hashes {@code used}, and says whether those were any. */
    static boolean loosen(ProjectTransaction change, String deletion, List<?> parameters) throws SQLException {
        return change.update(
                        "WITH gone AS (" + deletion + ") INSERT INTO loose_contents (project, hash, version)"
                                + " SELECT DISTINCT project, unnest(used), " + change.version() + " FROM gone",
                        List.of(parameters))
                > 0;
    }

    /** A writer calls it with the contents that it uses. */
    static void spare(ProjectTransaction change, List<UUID> hashes) throws SQLException {
        if (hasLoose(change)) {
            change.update("DELETE FROM loose_contents WHERE project = ? AND hash = ANY(?)", List.of(List.of(hashes)));
        }
    }

    static void sweep(DataSource database, String projectId) throws SQLException {
        List<Loose> found;
        do {
            ProjectTransaction begun =
                    ProjectLock.alone(database, projectId, change -> change).orElse(null);
            if (begun == null) {
                return;
            }
            found = Transactions.run(
                    database,
                    connection ->
                            find(new ProjectTransaction(connection, begun.project(), projectId, begun.version())));
            for (int from = 0; from < found.size(); from += BATCH) {
                List<Loose> batch = found.subList(from, Math.min(found.size(), from + BATCH));
                ProjectLock.alone(
                        database,
                        projectId,
                        change -> change.update(
                                REMOVE,
                                List.of(List.of(
                                        batch.stream().map(Loose::hash).toList(),
                                        begun.version(),
                                        change.project(),
                                        batch.stream()
                                                .filter(Loose::unused)
                                                .map(Loose::hash)
                                                .toList()))));
            }
        } while (found.size() == ROUND);
    }

    private static List<Loose> find(ProjectTransaction change) throws SQLException {
        List<Loose> found = new ArrayList<>();
        if (hasLoose(change)) {
            change.execute("SET LOCAL enable_seqscan = on; SET LOCAL work_mem = '64MB'");
            change.query(
                    FIND,
                    List.of(change.version()),
                    row -> found.add(new Loose(row.getObject(1, UUID.class), row.getBoolean(2))));
        }
        return found;
    }

    private static boolean hasLoose(ProjectTransaction change) throws SQLException {
        return !change.ids("SELECT hash FROM loose_contents WHERE project = ? LIMIT 1", List.of())
                .isEmpty();
    }
}
