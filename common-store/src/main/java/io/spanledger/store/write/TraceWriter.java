package io.spanledger.store.write;

import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.Pieces;
import io.spanledger.store.price.PriceCache;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** Stores spans, and with them the summaries of their traces and the ledger. */
public final class TraceWriter extends SignalWriter<SpanRecord> {
    private final PriceCache prices = new PriceCache();
    private final int maxSpansInTrace;

    public TraceWriter(DataSource database, int maxSpansInTrace) {
        super(database);
        this.maxSpansInTrace = maxSpansInTrace;
    }

    /** What became of some spans. */
    record Result(List<RejectedItem<SpanRecord>> rejected, int changedCalls) {}

    @Override
    public List<RejectedItem<SpanRecord>> write(String projectId, List<SpanRecord> spans, Pieces pieces)
            throws SQLException {
        return write(projectId, spans, pieces, false).rejected();
    }

    /** Takes stored spans as today's dialects read them, and counts their traces again. Returns how many calls changed. */
    public int rewrite(String projectId, List<SpanRecord> spans, Pieces pieces) throws SQLException {
        return write(projectId, spans, pieces, true).changedCalls();
    }

    Result write(String projectId, List<SpanRecord> spans, Pieces pieces, boolean reread) throws SQLException {
        AtomicReference<TraceBatch> written = new AtomicReference<>();
        LateDeletions late = new LateDeletions();
        List<RejectedItem<SpanRecord>> rejected = inTransaction(projectId, spans, (transaction, current) -> {
            Written result = writeIn(transaction, current, pieces, reread, late);
            written.set(result.batch());
            return result.rejected();
        });
        late.erase(database, projectId);
        TraceBatch batch = written.get();
        return new Result(rejected, batch == null ? 0 : batch.changedCalls() + linkRemaining(projectId, batch));
    }

    record Written(TraceBatch batch, List<RejectedItem<SpanRecord>> rejected) {}

    /** After the commit, erase the late deletions and call {@link #linkRemaining}. */
    Written writeIn(
            ProjectTransaction transaction, List<SpanRecord> spans, Pieces pieces, boolean reread, LateDeletions late)
            throws SQLException {
        Deletions deletions = deletions(transaction, spans);
        List<SpanRecord> wanted = withoutDeleted(transaction, spans, deletions, late);
        TraceBatch batch = new TraceBatch(
                transaction,
                summarizer(transaction),
                new LedgerWriter(transaction, deletions),
                maxSpansInTrace,
                reread);
        List<SpanRecord> refused =
                batch.write(reread ? withoutExpired(transaction, wanted, deletions) : wanted, pieces);
        return new Written(batch, reject(refused, "its trace has reached the limit of " + maxSpansInTrace + " spans"));
    }

    /** If this fails, the batch is written again, and so it is tried again. */
    int linkRemaining(String projectId, TraceBatch batch) throws SQLException {
        Set<UUID> traces;
        try (Connection connection = database.getConnection()) {
            traces = batch.tracesLeftToCompare(connection);
        }
        return traces.isEmpty()
                ? 0
                : ProjectLock.runShared(database, projectId, transaction -> {
                            LedgerWriter ledger =
                                    new LedgerWriter(transaction, new Deletions(transaction, Stream.empty()));
                            SessionChanges sessions = new SessionChanges();
                            new CallLinker(transaction, summarizer(transaction), ledger)
                                    .link(TraceTable.lock(transaction, traces, true), sessions);
                            sessions.write(transaction);
                            return ledger.changedCalls();
                        })
                        .orElse(0);
    }

    private Summarizer summarizer(ProjectTransaction transaction) throws SQLException {
        return new Summarizer(prices.pricer(transaction.connection(), transaction.project()));
    }

    /** A trace may have expired since its spans were read. */
    private static List<SpanRecord> withoutExpired(
            ProjectTransaction transaction, List<SpanRecord> spans, Deletions deletions) throws SQLException {
        Set<UUID> gone = spans.stream()
                .map(SpanRecord::traceId)
                .filter(deletions::wasEverDeleted)
                .collect(Collectors.toCollection(HashSet::new));
        TraceTable.load(transaction, gone).forEach(trace -> gone.remove(trace.id()));
        return spans.stream().filter(span -> !gone.contains(span.traceId())).toList();
    }

    static Deletions deletions(ProjectTransaction transaction, List<? extends TraceItem> spans) throws SQLException {
        Stream<UUID> sessions = spans.stream()
                .map(TraceItem::sessionId)
                .filter(Objects::nonNull)
                .distinct()
                .map(Deletions::ofSession);
        return new Deletions(transaction, Stream.concat(spans.stream().map(TraceItem::traceId), sessions));
    }

    static <T extends TraceItem> List<T> withoutDeleted(
            ProjectTransaction transaction, List<T> received, Deletions deletions, LateDeletions late)
            throws SQLException {
        if (deletions.isEmpty()) {
            return received;
        }

        // The other spans of such a trace need not name the session. They may be stored already, or come later.
        Set<UUID> ofDeletedSessions = new HashSet<>();
        for (T span : received) {
            String session = span.sessionId();
            if (session != null && deletions.coversSession(session, span.receivedAt())) {
                ofDeletedSessions.add(span.traceId());
                late.add(span.traceId(), deletions.deletedAt(Deletions.ofSession(session)));
            }
        }
        if (!ofDeletedSessions.isEmpty()) {
            Deletions.record(transaction, ofDeletedSessions);
        }
        return received.stream()
                .filter(span -> !deletions.covers(span.traceId(), span.receivedAt())
                        && !ofDeletedSessions.contains(span.traceId()))
                .toList();
    }
}
