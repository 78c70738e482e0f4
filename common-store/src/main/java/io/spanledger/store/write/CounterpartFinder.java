package io.spanledger.store.write;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.CallMatcher;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.usage.Usage;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Finds the traces that may describe the same calls as some that were just written. It keeps the table
 * {@code reported_calls}, so that a project without gateways and logged calls pays for one look into an empty index.
 */
final class CounterpartFinder {
    /** The ledger files a call under its start. Longer calls than these are few, and have an index of their own. */
    private static final Duration SHORT_CALL = Duration.ofSeconds(30);

    static final Duration LONGEST_CALL = Duration.ofHours(1);
    private static final Sql IS_SHORT = Sql.of("duration_us <= 30000000");
    private static final Sql IS_LONG = Sql.of("duration_us > 30000000");

    /** All descriptions of a call are linked to the one that it is counted under, so each is two links from any other. */
    private static final int MAX_LINKS_APART = 2;

    private static final Sql UPSERT = Sql.of("""
        INSERT INTO reported_calls (project, trace_id, span_id, reporter, end_time, response_key, counts_key, session_key)
        SELECT :project, * FROM unnest(
            :traces::uuid[], :spans::bigint[], :reporters::text[], :ends::timestamptz[], :responses::bigint[], :counts::bigint[], :sessions::bigint[])
        ON CONFLICT (project, trace_id, span_id) DO UPDATE SET :overwrite
        """)
            .with(
                    "overwrite",
                    StagingTable.overwrite(
                            List.of("reporter", "end_time", "response_key", "counts_key", "session_key")));

    private static final Sql ANY_REPORTED = Sql.of(
            "SELECT FROM reported_calls WHERE project = :project AND end_time BETWEEN :from AND :to ORDER BY end_time LIMIT 1");

    private static final Sql REPORTED = Sql.of("""
        SELECT r.* FROM unnest(:froms::timestamptz[], :tos::timestamptz[]) during (first, last), LATERAL (
            SELECT * FROM reported_calls WHERE project = :project AND end_time BETWEEN first AND last OFFSET 0) r
        WHERE response_key IN (:keys) OR counts_key IN (:keys) OR session_key IN (:keys)
        """);

    private static final Sql COUNTED = Sql.of("""
        SELECT c.* FROM unnest(:froms::timestamptz[], :tos::timestamptz[]) during (first, last), LATERAL (
            SELECT trace_id, span_id, start_time, duration_us, response_key, input_tokens, output_tokens, session_id FROM calls
            WHERE project = :project AND start_time BETWEEN first AND last AND start_time BETWEEN :from AND :to AND :length OFFSET 0) c
        WHERE (response_key IN (:keys) OR (input_tokens << 32 | output_tokens) IN (:keys) OR session_id IN (SELECT unnest(:sessions::text[])))
          AND trace_id IS NOT NULL
          AND (SELECT true FROM reported_calls WHERE project = :project AND trace_id = c.trace_id AND span_id = c.span_id) IS NULL
        """);

    private static final Sql LINKED = Sql.of("""
        SELECT trace_id, other_trace_id FROM call_links
        WHERE project = :project AND trace_id = ANY(:traces) AND end_time BETWEEN :from AND :to
        """);

    private final Map<UUID, List<Call>> counted = new HashMap<>();
    private final List<CallKeys> reported = new ArrayList<>();
    private final Set<String> loggedSessions = new HashSet<>();
    private final Set<UUID> linked = new HashSet<>();
    private final TimeWindows arrivals = new TimeWindows();

    private static boolean isReported(SpanRecord span) {
        SpanFacts facts = span.outline().facts();
        return facts.hints().reporter().isOutsideApplication() && (facts.type().isModelCall() || facts.reportsUsage());
    }

    private static CallKeys keys(SpanRecord span) {
        return CallKeys.of(
                span.traceId(),
                span.outline(),
                span.outline().facts().labels(),
                span.outline().facts().usage());
    }

    /** Records those of the spans that a gateway or a log record reports. */
    static void record(ProjectTransaction transaction, List<SpanRecord> written) throws SQLException {
        List<SpanRecord> spans =
                written.stream().filter(CounterpartFinder::isReported).toList();
        if (spans.isEmpty()) {
            return;
        }
        List<CallKeys> keys = spans.stream().map(CounterpartFinder::keys).toList();
        transaction.execute(UPSERT.with(
                        "traces", keys.stream().map(CallKeys::traceId).toList())
                .with(
                        "spans",
                        spans.stream().map(span -> span.outline().spanId()).toList())
                .with(
                        "reporters",
                        keys.stream().map(call -> call.reporter().key()).toList())
                .with("ends", keys.stream().map(CallKeys::end).toList())
                .with("responses", keys.stream().map(CallKeys::response).toList())
                .with("counts", keys.stream().map(CallKeys::counts).toList())
                .with("sessions", keys.stream().map(CallKeys::session).toList()));
    }

    void addArrival(SpanRecord span) {
        arrivals.add(
                span.outline().start().minus(CallMatcher.MAX_DISTANCE),
                span.outline().end().plus(CallMatcher.MAX_DISTANCE));
        if (isReported(span)) {
            CallKeys keys = keys(span);
            reported.add(keys);
            String session = span.outline().facts().labels().get(Label.SESSION_ID);
            if (session != null && keys.session() != CallKeys.NONE) {
                loggedSessions.add(session);
            }
        }
    }

    /** The arrivals that a gateway or a log record reports. */
    List<CallKeys> reported() {
        return reported;
    }

    /** Takes a trace that a span arrived for, as it was summed up. */
    void addTrace(TraceRow trace, boolean hasLinks) {
        counted.put(trace.id(), trace.summary().calls());
        if (hasLinks) {
            linked.add(trace.id());
        }
    }

    /** The traces whose calls must be compared: those of the arrivals that may have counterparts, and those of the counterparts. */
    Set<UUID> find(ProjectTransaction transaction) throws SQLException {
        Set<UUID> found = new HashSet<>();
        if (arrivals.isEmpty()) {
            return found;
        }
        if (!reported.isEmpty() || transaction.exists(arrivals.fill(ANY_REPORTED))) {
            found.addAll(amongReported(transaction));
            found.addAll(amongCounted(transaction));
        }
        Set<UUID> next = new HashSet<>(found);
        next.addAll(linked);
        for (int step = 0; step < MAX_LINKS_APART && !next.isEmpty(); step++) {
            Sql links = arrivals.fill(LINKED).with("traces", List.copyOf(next));
            next.clear();
            transaction.forEach(links, row -> {
                found.add(row.getObject("trace_id", UUID.class));
                UUID other = row.getObject("other_trace_id", UUID.class);
                if (found.add(other)) {
                    next.add(other);
                }
            });
        }
        return found;
    }

    private Set<UUID> amongReported(ProjectTransaction transaction) throws SQLException {
        List<CallKeys> calls = new ArrayList<>(reported);
        counted.forEach((traceId, ofTrace) -> ofTrace.stream()
                .filter(call -> arrivals.includes(call.span().end()))
                .forEach(call -> calls.add(CallKeys.of(traceId, call.span(), call.labels(), call.usage()))));
        if (calls.isEmpty()) {
            return Set.of();
        }
        CounterpartCandidates candidates = new CounterpartCandidates(calls);
        candidates.search(transaction, around(calls, Duration.ZERO).fill(REPORTED), CounterpartFinder::readReported);
        return candidates.traces();
    }

    private Set<UUID> amongCounted(ProjectTransaction transaction) throws SQLException {
        if (reported.isEmpty()) {
            return Set.of();
        }
        CounterpartCandidates candidates = new CounterpartCandidates(reported);
        Sql query = COUNTED.with("sessions", loggedSessions);
        candidates.search(
                transaction,
                around(reported, SHORT_CALL).fill(query).with("length", IS_SHORT),
                CounterpartFinder::readCounted);
        candidates.search(
                transaction,
                around(reported, LONGEST_CALL).fill(query).with("length", IS_LONG),
                CounterpartFinder::readCounted);
        return candidates.traces();
    }

    /** When the calls' counterparts may be, and some time before that. */
    private static TimeWindows around(List<CallKeys> calls, Duration before) {
        TimeWindows windows = new TimeWindows();
        for (CallKeys call : calls) {
            Instant start = Collections.max(List.of(call.start(), call.end().minus(LONGEST_CALL)));
            windows.add(
                    start.minus(CallMatcher.MAX_DISTANCE).minus(before),
                    call.end().plus(CallMatcher.MAX_DISTANCE));
        }
        return windows;
    }

    private static CallKeys readReported(ResultSet row) throws SQLException {
        Instant end = Jdbc.time(row, "end_time");
        return new CallKeys(
                row.getObject("trace_id", UUID.class),
                Reporter.ofKey(row.getString("reporter")),
                end,
                end,
                row.getLong("response_key"),
                row.getLong("counts_key"),
                row.getLong("session_key"));
    }

    private static CallKeys readCounted(ResultSet row) throws SQLException {
        Instant start = Jdbc.time(row, "start_time");
        return CallKeys.of(
                row.getObject("trace_id", UUID.class),
                Reporter.APPLICATION,
                start,
                start.plus(row.getLong("duration_us"), ChronoUnit.MICROS),
                row.getObject("response_key", Long.class),
                Usage.of(row.getLong("input_tokens"), row.getLong("output_tokens")),
                row.getString("session_id"));
    }
}
