package io.spanledger.store.write;

import io.spanledger.store.sql.Sql;
import java.time.Instant;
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
        Instant start,
        Instant end,
        int spanCount,
        @Nullable String sessionId) {

    private static final Sql ROWS_OF =
            Sql.of("project = :project AND trace_id = ANY(:traces) AND start_time BETWEEN :from AND :to");

    /** The condition for the traces' rows in {@code spans} or {@code calls}. */
    static Sql rowsOf(List<StoredTrace> traces) {
        return rowsOf(
                traces.stream().map(StoredTrace::id).toList(),
                traces.stream()
                        .flatMap(trace -> Stream.of(trace.start(), trace.end()))
                        .toList());
    }

    /** The range of the times lets TimescaleDB skip all other chunks. */
    static Sql rowsOf(Collection<UUID> traces, Collection<Instant> times) {
        return ROWS_OF.with("traces", traces)
                .with("from", Collections.min(times))
                .with("to", Collections.max(times));
    }
}
