package io.spanledger.store.reread;

import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.span.Labels;
import io.spanledger.store.project.IngestRules;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.write.DimensionWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/** Reads the dimensions of some traces from their stored spans, and writes those that differ. Nothing is counted or priced. */
public final class DimensionRereader {
    /** The traces, and those that describe one of their calls too. */
    private static final Sql WITH_COUNTERPARTS = Sql.of("""
        SELECT trace_id, start_time, end_time FROM traces WHERE project = :project AND trace_id = ANY(:traces::uuid[] || ARRAY(
            SELECT other_trace_id FROM call_links WHERE project = :project AND trace_id = ANY(:traces) AND counterpart IS NOT NULL))
        """);

    private static final Sql SPANS = Sql.of("""
        SELECT trace_id, span_id, received_at, size, resource, scope, body FROM spans
        WHERE project = :project AND trace_id = ANY(:traces) AND start_time BETWEEN :from AND :to
        """);

    /** The subquery hides the project from the planner, whose statistics of it may be out of date. */
    private static final Sql OPAQUE_PROJECT = Sql.of("(SELECT :key::integer)");

    private final DataSource database;

    public DimensionRereader(DataSource database) {
        this.database = database;
    }

    public void reread(int project, String projectId, List<UUID> traceIds) throws SQLException {
        Set<UUID> traces = new HashSet<>();
        IngestRules rules;
        List<StoredBodies.Row<DimensionWriter.SpanKey>> rows;
        try (Connection connection = database.getConnection()) {
            Sql key = OPAQUE_PROJECT.with("key", project);
            List<Instant> times = new ArrayList<>();
            Jdbc.forEach(connection, WITH_COUNTERPARTS.with("project", key).with("traces", traceIds), 0, row -> {
                traces.add(row.getObject("trace_id", UUID.class));
                Collections.addAll(times, Jdbc.time(row, "start_time"), Jdbc.time(row, "end_time"));
            });
            if (traces.isEmpty()) {
                return;
            }
            rules = IngestRules.read(connection, projectId);
            rows = Jdbc.list(
                    connection,
                    SPANS.with("project", key)
                            .with("traces", traces)
                            .with("from", Collections.min(times))
                            .with("to", Collections.max(times)),
                    row -> StoredBodies.Row.of(
                            row,
                            new DimensionWriter.SpanKey(
                                    row.getObject("trace_id", UUID.class),
                                    row.getLong("span_id"),
                                    row.getLong("received_at"))));
        }
        // Values outlive their spans, so they are redacted also if the span came before redaction was turned on.
        Redaction redaction = rules.forReceivedAt(Instant.now());
        Map<DimensionWriter.SpanKey, Labels> read = new HashMap<>();
        for (List<StoredBodies.Row<DimensionWriter.SpanKey>> portion : StoredBodies.inPortions(rows)) {
            for (StoredBodies.Unpacked<DimensionWriter.SpanKey> one : StoredBodies.unpack(database, project, portion)) {
                read.put(
                        one.row().rest(),
                        Dialects.read(redaction.span(SentSpan.of(one.span(), one.origin())), rules.dimensions())
                                .facts()
                                .labels());
            }
        }
        DimensionWriter.write(database, projectId, traces, read);
    }
}
