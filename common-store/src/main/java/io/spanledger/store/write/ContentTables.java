package io.spanledger.store.write;

import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.Side;
import io.spanledger.store.copy.Columns;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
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

    private ContentTables() {}

    /** Notes that traces use these contents, besides those that they are known to use. */
    static void addUses(ProjectTransaction change, Map<UUID, PieceUses> byTrace) throws SQLException {
        if (byTrace.isEmpty()) {
            return;
        }
        Columns<Map.Entry<UUID, PieceUses>> columns = new Columns<Map.Entry<UUID, PieceUses>>()
                .add("project", (trace, out) -> out.int4(change.project()))
                .add("trace_id", (trace, out) -> out.uuid(trace.getKey()))
                .add("version", (trace, out) -> out.int8(change.version()))
                .addAll(USES, Map.Entry::getValue);
        change.execute(change.stage("trace_contents", columns, byTrace.entrySet())
                + "ORDER BY trace_id ON CONFLICT (project, trace_id) DO UPDATE SET"
                + " version = greatest(excluded.version, trace_contents.version + 1), "
                + USE_COLUMNS.values().stream()
                        .map(name -> name + " = ARRAY(SELECT DISTINCT unnest(trace_contents." + name + " || excluded."
                                + name + "))")
                        .collect(Collectors.joining(", ")));
    }

    /** Takes what the traces' spans said out of the search. It stays on record, so that it is deleted with the trace. */
    static void forgetUses(ProjectTransaction change, Collection<UUID> traces) throws SQLException {
        // Locked first, so that the update sees the log records of whoever held the rows.
        change.query(
                "SELECT FROM trace_contents WHERE project = ? AND trace_id = ANY(?) ORDER BY trace_id FOR UPDATE",
                List.of(traces),
                row -> {});
        change.update("""
                UPDATE trace_contents t SET others = ARRAY(SELECT DISTINCT unnest(inputs || outputs || others)),
                    inputs = ARRAY(SELECT DISTINCT unnest(inputs) FROM logs WHERE project = t.project AND trace_id = t.trace_id),
                    outputs = ARRAY(SELECT DISTINCT unnest(outputs) FROM logs WHERE project = t.project AND trace_id = t.trace_id)
                WHERE project = ? AND trace_id = ANY(?)
                """, List.of(List.of(traces)));
    }

    /**
     * Stores the contents that the project does not have yet. Two writers may bring the same one, and then the second
     * waits for the first to commit. So this comes last in a transaction, and goes in order of hash.
     */
    static void addContents(ProjectTransaction change, Stream<UUID> hashes, Pieces pieces) throws SQLException {
        List<UUID> ordered = hashes.distinct().sorted(UNSIGNED).toList();
        if (ordered.isEmpty()) {
            return;
        }
        ContentSweep.spare(change, ordered);
        try (PreparedStatement insert = change.connection()
                .prepareStatement("INSERT INTO contents (project, hash, body)"
                        + " SELECT ?, unnest(?::uuid[]), convert_from(unnest(?::bytea[]), 'UTF8')"
                        + " ON CONFLICT DO NOTHING")) {
            insert.setInt(1, change.project());
            insert.setArray(2, change.connection().createArrayOf("uuid", ordered.toArray()));
            insert.setObject(
                    3,
                    ordered.stream().map(hash -> pieces.get(hash).toByteArray()).toArray(byte[][]::new));
            insert.executeUpdate();
        }
    }
}
