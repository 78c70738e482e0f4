package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Stores log records, and then the spans that some of them stand for. */
public final class LogWriter extends SignalWriter<LogRow> {
    private static final StagingTable STAGED = new StagingTable("logs");
    private static final Sql INSERT =
            Sql.of("INSERT INTO logs SELECT * FROM staged_logs ORDER BY id ON CONFLICT DO NOTHING");

    private static final Sql STORED =
            Sql.of("logs WHERE project = :project AND time BETWEEN :from AND :to AND id = ANY(:ids)");
    private static final Sql SELECT_IDS = Sql.of("SELECT id FROM :logs");
    private static final Sql DELETE =
            Sql.of("DELETE FROM :logs RETURNING project, inputs || outputs || others AS used");

    private final TraceWriter traces;

    public LogWriter(DataSource database, TraceWriter traces) {
        super(database);
        this.traces = traces;
    }

    /** Each of the two transactions takes its locks in the order that all writers keep, which one together could not. */
    @Override
    public List<RejectedItem<LogRow>> write(String projectId, List<LogRow> logs, Pieces pieces) throws SQLException {
        LateDeletions late = new LateDeletions();
        List<RejectedItem<LogRow>> rejected =
                inTransaction(projectId, logs, (transaction, current) -> insert(transaction, current, pieces, late));
        late.erase(database, projectId);
        List<SpanRecord> spans = spans(logs);
        if (!rejected.isEmpty() || spans.isEmpty()) {
            return rejected;
        }
        return traces.write(projectId, spans, pieces).stream()
                .flatMap(span -> logs.stream()
                        .filter(log -> span.item().equals(log.span()))
                        .limit(1)
                        .map(log -> new RejectedItem<>(log, span.reason())))
                .toList();
    }

    /**
     * Takes stored records as today's dialects read them. Returns how many calls changed.
     *
     * @param changed those of them whose own rows are out of date
     */
    public int rewrite(String projectId, List<LogRow> logs, List<LogRow> changed, Pieces pieces) throws SQLException {
        if (!changed.isEmpty()) {
            inTransaction(projectId, changed, (transaction, current) -> {
                List<Instant> times = current.stream().map(LogRow::time).toList();
                Sql rows = STORED.with("ids", current.stream().map(LogRow::id).toList())
                        .with("from", Collections.min(times))
                        .with("to", Collections.max(times));
                Set<UUID> stored = transaction.ids(SELECT_IDS.with("logs", rows));
                // A record of a session that was deleted before records named their sessions is not inserted again.
                ContentSweep.deleteAndListContents(transaction, DELETE.with("logs", rows));
                return insert(
                        transaction,
                        current.stream()
                                .filter(log -> stored.contains(log.id()))
                                .toList(),
                        pieces,
                        new LateDeletions());
            });
        }
        List<SpanRecord> spans = spans(logs);
        return spans.isEmpty() ? 0 : traces.rewrite(projectId, spans, pieces);
    }

    private static List<SpanRecord> spans(List<LogRow> logs) {
        return logs.stream().map(LogRow::span).filter(Objects::nonNull).toList();
    }

    private static @Nullable UUID session(LogRow log) {
        String session = log.session();
        return session == null ? null : Deletions.ofSession(session);
    }

    private static List<RejectedItem<LogRow>> insert(
            ProjectTransaction transaction, List<LogRow> received, Pieces pieces, LateDeletions late)
            throws SQLException {
        Deletions deletions = new Deletions(
                transaction,
                received.stream()
                        .flatMap(log -> Stream.of(log.traceId(), log.shownInTrace(), session(log)))
                        .filter(Objects::nonNull));
        for (LogRow log : received) {
            UUID session = session(log);
            UUID trace = log.traceId();
            if (session != null && trace != null && deletions.covers(session, log.receivedAt())) {
                late.add(trace, deletions.deletedAt(session));
            }
        }
        List<LogRow> logs = received.stream()
                .filter(log -> !deletions.covers(log.traceId(), log.receivedAt())
                        && !deletions.covers(log.shownInTrace(), log.receivedAt())
                        && !deletions.coversSession(log.session(), log.receivedAt()))
                .toList();
        Columns<LogRow> columns = new Columns<LogRow>()
                .add("project", (log, out) -> out.int4(transaction.project()))
                .add("id", (log, out) -> out.uuid(log.id()))
                .add("received_at", (log, out) -> out.int8(log.receivedAt()))
                .add("position", (log, out) -> out.int4(log.position()))
                .add("time", (log, out) -> out.timestamp(log.time()))
                .add("trace_id", (log, out) -> out.uuid(log.traceId()))
                .add("span_id", (log, out) -> out.int8(log.spanId()))
                .add("session", (log, out) -> out.uuid(session(log)))
                .add("shown_in_trace", (log, out) -> out.uuid(log.shownInTrace()))
                .add("severity", (log, out) -> out.int4(log.severity()))
                .add("size", (log, out) -> out.int4(log.size()))
                .add("resource", (log, out) -> out.uuid(log.resource()))
                .add("scope", (log, out) -> out.uuid(log.scope()))
                .add("input_preview", (log, out) -> out.uuid(log.inputPreview()))
                .add("output_preview", (log, out) -> out.uuid(log.outputPreview()))
                .add("in_word_block", (log, out) -> out.bool(true))
                .add("body", (log, out) -> out.bytes(log.body()))
                .addAll(ContentTables.USES, LogRow::uses);
        STAGED.load(transaction, columns, logs);
        LogBlocks.insert(transaction, INSERT);
        Map<UUID, PieceUses> byTrace = new HashMap<>();
        logs.stream()
                .filter(log -> log.traceId() != null)
                .forEach(log -> byTrace.computeIfAbsent(
                                requireNonNullElse(log.shownInTrace(), log.traceId()), id -> new PieceUses())
                        .addAll(log.uses()));
        for (UUID growing :
                GrowingTraceTable.lock(transaction, byTrace.keySet()).keySet()) {
            GrowingTraceTable.defer(transaction, growing, requireNonNull(byTrace.remove(growing)), List.of());
        }
        ContentTables.addUses(transaction, byTrace);
        ContentTables.addContents(
                transaction, logs.stream().flatMap(log -> log.uses().all()), pieces);
        return List.of();
    }
}
