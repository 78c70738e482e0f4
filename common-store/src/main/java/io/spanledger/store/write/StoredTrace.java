package io.spanledger.store.write;

import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a writer needs to know of a trace that has a row already. */
record StoredTrace(
        UUID id,
        long version,
        Instant createdAt,
        Instant end,
        int spanCount,
        @Nullable String sessionId,
        SessionHead sessionHead) {

    /** Stored spans are loaded in groups of about this many, which bounds the memory. */
    private static final int GROUP_SPANS = 20_000;

    private static final Sql ROWS_OF =
            Sql.of("project = :project AND trace_id = ANY(:traces) AND start_time BETWEEN :from AND :to");
    private static final Sql OF_SPANS = Sql.of("span_id = ANY(:spans)");

    Instant start() {
        return sessionHead.start();
    }

    /** Its next version. The writer before may have begun later than this one, and a version must never fall. */
    TraceRow next(ProjectTransaction transaction, TraceSummary summary) {
        return new TraceRow(
                transaction.project(), id, Math.max(transaction.version(), version + 1), createdAt, summary);
    }

    /** Groups whose spans can be loaded at once. */
    static List<List<StoredTrace>> inGroups(List<StoredTrace> traces) {
        List<List<StoredTrace>> groups = new ArrayList<>();
        int spans = 0;
        for (StoredTrace trace : traces) {
            if (groups.isEmpty() || spans + trace.spanCount() > GROUP_SPANS) {
                groups.add(new ArrayList<>());
                spans = 0;
            }
            groups.get(groups.size() - 1).add(trace);
            spans += trace.spanCount();
        }
        return groups;
    }

    /** The condition for the traces' rows in {@code spans} or {@code calls}. */
    static Sql rowsOf(List<StoredTrace> traces) {
        return rowsOf(
                traces.stream().map(StoredTrace::id).toList(),
                traces.stream()
                        .flatMap(trace -> Stream.of(trace.start(), trace.end()))
                        .toList());
    }

    /** The same for some spans of this trace. */
    Sql rowsOfSpans(Collection<Long> spanIds) {
        return Sql.and(rowsOf(List.of(this)), OF_SPANS.with("spans", spanIds));
    }

    /** The range of the times lets TimescaleDB skip all other chunks. */
    static Sql rowsOf(Collection<UUID> traces, Collection<Instant> times) {
        return ROWS_OF.with("traces", traces)
                .with("from", Collections.min(times))
                .with("to", Collections.max(times));
    }
}
