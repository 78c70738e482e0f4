package io.spanledger.store.write;

import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import javax.sql.DataSource;

/** The table {@code logs}. */
public final class LogWriter extends SignalWriter<LogRow> {
    private static final StagingTable STAGED = new StagingTable("logs");
    private static final Sql INSERT =
            Sql.of("INSERT INTO logs SELECT * FROM staged_logs ORDER BY id ON CONFLICT DO NOTHING");

    public LogWriter(DataSource database) {
        super(database);
    }

    @Override
    List<RejectedItem<LogRow>> write(ProjectTransaction transaction, List<LogRow> received, Pieces pieces)
            throws SQLException {
        Deletions deletions = new Deletions(
                transaction, received.stream().map(LogRow::traceId).filter(Objects::nonNull));
        List<LogRow> logs = received.stream()
                .filter(log -> !deletions.covers(log.traceId(), log.receivedAt()))
                .toList();
        Columns<LogRow> columns = new Columns<LogRow>()
                .add("project", (log, out) -> out.int4(transaction.project()))
                .add("id", (log, out) -> out.uuid(log.id()))
                .add("received_at", (log, out) -> out.int8(log.receivedAt()))
                .add("position", (log, out) -> out.int4(log.position()))
                .add("time", (log, out) -> out.timestamp(log.time()))
                .add("trace_id", (log, out) -> out.uuid(log.traceId()))
                .add("span_id", (log, out) -> out.int8(log.spanId()))
                .add("severity", (log, out) -> out.int4(log.severity()))
                .add("size", (log, out) -> out.int4(log.size()))
                .add("resource", (log, out) -> out.uuid(log.resource()))
                .add("scope", (log, out) -> out.uuid(log.scope()))
                .add("input_preview", (log, out) -> out.uuid(log.inputPreview()))
                .add("output_preview", (log, out) -> out.uuid(log.outputPreview()))
                .add("body", (log, out) -> out.bytes(log.body()))
                .addAll(ContentTables.USES, LogRow::uses);
        STAGED.load(transaction, columns, logs);
        transaction.execute(INSERT);
        Map<UUID, PieceUses> byTrace = new HashMap<>();
        logs.stream()
                .filter(log -> log.traceId() != null)
                .forEach(log -> byTrace.computeIfAbsent(log.traceId(), id -> new PieceUses())
                        .addAll(log.uses()));
        ContentTables.addUses(transaction, byTrace);
        ContentTables.addContents(
                transaction, logs.stream().flatMap(log -> log.uses().all()), pieces);
        return List.of();
    }
}
