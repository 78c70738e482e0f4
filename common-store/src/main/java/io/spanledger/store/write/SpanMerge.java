package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.accounting.LoggedCalls;
import io.spanledger.model.span.SpanOutline;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * What becomes of the spans that arrive for a stored trace. It changes nothing in the database.
 *
 * @param written the arrivals that are to be stored
 * @param rejected those for which the trace has no room
 * @param removed the stored spans, or versions of spans, that go
 * @param spans the stored spans that stay, and the arrivals that are written
 */
record SpanMerge(
        Map<Long, SpanRecord> written, List<SpanRecord> rejected, List<SpanOutline> removed, List<SpanOutline> spans) {
    /**
     * An equal stamp replaces too: it is a replay, or a later part of the same request.
     *
     * @param stored has at least the spans that the arrivals are related to
     * @param room how many more spans the trace takes
     * @param reread whether the arrivals were read from storage, and so are written only if they now say something else
     */
    static SpanMerge of(Collection<SpanRecord> arrivals, Map<Long, SpanTable.Stored> stored, int room, boolean reread) {
        Map<Long, SpanOutline> spans = new HashMap<>();
        stored.forEach((id, span) -> spans.put(id, span.outline()));
        Map<Long, SpanRecord> written = new LinkedHashMap<>();
        List<SpanRecord> rejected = new ArrayList<>();
        List<SpanOutline> removed = new ArrayList<>();
        for (SpanRecord arrival : arrivals) {
            long id = arrival.outline().spanId();
            SpanTable.Stored old = stored.get(id);
            if (old == null && spans.size() - stored.size() >= room) {
                rejected.add(arrival);
            } else if (old == null || replaces(arrival, old, reread)) {
                written.put(id, arrival);
                Optional.ofNullable(spans.put(id, arrival.outline())).ifPresent(removed::add);
            }
        }
        // A span that was made of a log record goes once the record's own span says as much.
        for (long id : LoggedCalls.redundant(spans.values())) {
            SpanOutline redundant = requireNonNull(spans.remove(id));
            if (written.remove(id) == null) {
                removed.add(redundant);
            }
        }
        return new SpanMerge(written, rejected, removed, List.copyOf(spans.values()));
    }

    private static boolean replaces(SpanRecord arrival, SpanTable.Stored old, boolean reread) {
        return old.receivedAt() <= arrival.receivedAt()
                && !(reread && SpanTable.isSame(old.outline(), arrival.outline()));
    }

    boolean changesTrace() {
        return !written.isEmpty() || !removed.isEmpty();
    }

    List<SpanOutline> writtenOutlines() {
        return written.values().stream().map(SpanRecord::outline).toList();
    }

    /** Deletes the spans that go, with the feedback that came in them. */
    void deleteRemoved(ProjectTransaction transaction, UUID traceId) throws SQLException {
        if (!removed.isEmpty()) {
            SpanTable.delete(transaction, traceId, removed);
            FeedbackTable.deleteOfSpans(transaction, traceId, removed);
        }
    }
}
