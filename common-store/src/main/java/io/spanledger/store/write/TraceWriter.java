package io.spanledger.store.write;

import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.span.Label;
import io.spanledger.store.price.PriceCache;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Stores spans, and with them the summaries of their traces and the ledger. */
public final class TraceWriter extends SignalWriter<SpanRecord> {
    private final PriceCache prices = new PriceCache();
    private final int maxSpansInTrace;

    public TraceWriter(DataSource database, int maxSpansInTrace) {
        super(database);
        this.maxSpansInTrace = maxSpansInTrace;
    }

    @Override
    List<RejectedItem<SpanRecord>> write(ProjectTransaction transaction, List<SpanRecord> received, Pieces pieces)
            throws SQLException {
        Map<String, UUID> sessions = new HashMap<>();
        received.stream()
                .map(TraceWriter::session)
                .filter(Objects::nonNull)
                .forEach(id -> sessions.computeIfAbsent(id, Deletions::ofSession));
        Deletions deletions = new Deletions(
                transaction, Stream.concat(received.stream().map(SpanRecord::traceId), sessions.values().stream()));
        // The other spans of such a trace need not name the session, and may come in a later batch.
        Set<UUID> ofDeletedSessions = received.stream()
                .filter(span -> deletions.covers(sessions.get(session(span)), span.receivedAt()))
                .map(SpanRecord::traceId)
                .collect(Collectors.toSet());
        if (!ofDeletedSessions.isEmpty()) {
            Deletions.record(transaction, ofDeletedSessions);
        }
        List<SpanRecord> spans = received.stream()
                .filter(span -> !deletions.covers(span.traceId(), span.receivedAt())
                        && !ofDeletedSessions.contains(span.traceId()))
                .toList();
        Summarizer summarizer = new Summarizer(prices.pricer(transaction.connection(), transaction.project()));
        return reject(
                new TraceBatch(transaction, summarizer, new LedgerWriter(transaction, deletions), maxSpansInTrace)
                        .write(spans, pieces),
                "its trace has reached the limit of " + maxSpansInTrace + " spans");
    }

    private static @Nullable String session(SpanRecord span) {
        return span.outline().facts().labels().get(Label.SESSION_ID);
    }
}
