package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.Side;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** The tables {@code contents} and {@code trace_contents}. */
final class ContentTables {
    private static final Map<Side, String> USE_COLUMNS =
            new EnumMap<>(Map.of(Side.INPUT, "inputs", Side.OUTPUT, "outputs", Side.OTHER, "others"));

    static final Columns<PieceUses> USES = new Columns<>();

    static {
        USE_COLUMNS.forEach((side, name) -> USES.add(name, (uses, out) -> out.uuids(uses.on(side))));
    }

    /** The order in which PostgreSQL sorts them. */
    private static final Comparator<UUID> UNSIGNED = (a, b) -> a.getMostSignificantBits() == b.getMostSignificantBits()
            ? Long.compareUnsigned(a.getLeastSignificantBits(), b.getLeastSignificantBits())
            : Long.compareUnsigned(a.getMostSignificantBits(), b.getMostSignificantBits());

    /** An array cannot hold arrays of different lengths. So all hashes come in one, with the positions at which each trace's lists end. */
    private static final Sql ADD_USES = Sql.of("""
        INSERT INTO trace_contents (project, trace_id, version, inputs, outputs, others)
        SELECT :project, id, :version, hashes[start + 1 : inputs], hashes[inputs + 1 : outputs], hashes[outputs + 1 : others]
        FROM unnest(:traces::uuid[], :starts::integer[], :inputs::integer[], :outputs::integer[], :others::integer[]) used (id, start, inputs, outputs, others), (SELECT :hashes::uuid[] AS hashes OFFSET 0) joined
        ORDER BY id
        ON CONFLICT (project, trace_id) DO UPDATE SET version = greatest(excluded.version, trace_contents.version + 1), :merged
        """)
            .with(
                    "merged",
                    Sql.perColumn(
                            ":column = ARRAY(SELECT DISTINCT unnest(trace_contents.:column || excluded.:column))",
                            USES.names()));

    private static final Sql LOCK_USES = Sql.of(
            "SELECT FROM trace_contents WHERE project = :project AND trace_id = ANY(:traces) ORDER BY trace_id FOR UPDATE");

    private static final Sql REMOVE_FROM_SEARCH = Sql.of("""
        UPDATE trace_contents t SET others = ARRAY(SELECT DISTINCT unnest(inputs || outputs || others)),
            inputs = ARRAY(SELECT DISTINCT unnest(inputs) FROM logs WHERE project = t.project AND trace_id = t.trace_id),
            outputs = ARRAY(SELECT DISTINCT unnest(outputs) FROM logs WHERE project = t.project AND trace_id = t.trace_id)
        WHERE project = :project AND trace_id = ANY(:traces)
        """);

    private static final Sql INSERT_CONTENTS = Sql.of("""
        INSERT INTO contents (project, hash, body)
        SELECT :project, unnest(:hashes::uuid[]), convert_from(unnest(:bodies::bytea[]), 'UTF8') ON CONFLICT DO NOTHING
        """);

    private ContentTables() {}

    /** Reads the columns of {@link #USES}. */
    static PieceUses uses(ResultSet row) throws SQLException {
        PieceUses uses = new PieceUses();
        for (Map.Entry<Side, String> column : USE_COLUMNS.entrySet()) {
            for (UUID hash : (UUID[]) row.getArray(column.getValue()).getArray()) {
                uses.add(column.getKey(), hash);
            }
        }
        return uses;
    }

    /** Notes that traces use these contents, besides those that they are known to use. */
    static void addUses(ProjectTransaction transaction, Map<UUID, PieceUses> byTrace) throws SQLException {
        if (byTrace.isEmpty()) {
            return;
        }
        List<UUID> traces = List.copyOf(byTrace.keySet());
        List<UUID> hashes = new ArrayList<>();
        List<Integer> starts = new ArrayList<>();
        Map<String, List<Integer>> ends = new HashMap<>();
        for (UUID trace : traces) {
            starts.add(hashes.size());
            USE_COLUMNS.forEach((side, column) -> {
                hashes.addAll(requireNonNull(byTrace.get(trace)).on(side));
                ends.computeIfAbsent(column, first -> new ArrayList<>()).add(hashes.size());
            });
        }
        Sql insert = ADD_USES.with("traces", traces).with("hashes", hashes).with("starts", starts);
        for (Map.Entry<String, List<Integer>> column : ends.entrySet()) {
            insert = insert.with(column.getKey(), column.getValue());
        }
        transaction.execute(insert);
    }

    /** Takes what the traces' spans said out of the search. It stays on record, so that it is deleted with the trace. */
    static void removeFromSearch(ProjectTransaction transaction, Collection<UUID> traces) throws SQLException {
        // Locked first, so that the update sees the log records of whoever held the rows.
        transaction.execute(LOCK_USES.with("traces", traces));
        transaction.execute(REMOVE_FROM_SEARCH.with("traces", traces));
    }

    /**
     * Stores the contents that the project does not have yet. Two writers may bring the same one, and then the second
     * waits for the first to commit. So this comes last in a transaction, and goes in order of hash.
     */
    static void addContents(ProjectTransaction transaction, Stream<UUID> hashes, Pieces pieces) throws SQLException {
        List<UUID> ordered = hashes.distinct().sorted(UNSIGNED).toList();
        if (ordered.isEmpty()) {
            return;
        }
        ContentSweep.keep(transaction, ordered);
        List<byte[]> bodies =
                ordered.stream().map(hash -> pieces.get(hash).toByteArray()).toList();
        transaction.execute(INSERT_CONTENTS.with("hashes", ordered).with("bodies", bodies));
    }
}
