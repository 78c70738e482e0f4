package io.spanledger.query.session;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.query.read.ConversationReader;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.SpanReader;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Finds the messages that are new in a turn, without reading the whole session.
 *
 * <p>The turns are read in fixed groups, counted from the session's start. A few turns before each group tell which
 * messages are history. Neither depends on the page, so a turn has the same messages in every page.
 */
final class TurnMessages {
    private static final int GROUP = 20;

    /** Turns with model calls have the history. There are several, since agents with their own histories may alternate. */
    private static final int EARLIER_WITH_CALLS = 10;

    /** A question that got no answer is in no model call yet, but the next one may resend it. */
    private static final int EARLIER_OF_ANY_KIND = 20;

    private static final Field CALL_COUNT =
            TraceFields.TABLE.shownAs(Api.NATIVE, "call_count").orElseThrow();
    private static final Filter HAS_CALLS = new Filter.Compare(CALL_COUNT, Filter.Operator.AT_LEAST, 1L);

    private final Snapshot snapshot;
    private final String projectId;
    private final Filter ofSession;
    private final ConversationReader reader;
    private final Map<UUID, List<ConversationEntry>> group = new HashMap<>();

    TurnMessages(Snapshot snapshot, String projectId, String sessionId) {
        this.snapshot = snapshot;
        this.projectId = projectId;
        ofSession = Filter.equal(TraceFields.SESSION, sessionId);
        reader = new ConversationReader(snapshot, projectId);
    }

    List<ConversationEntry> of(ResultRow trace) throws IOException {
        UUID id = trace.id(TraceFields.ID);
        if (!group.containsKey(id)) {
            long place = snapshot.count(TraceFields.TABLE, projectId, before(trace), Long.MAX_VALUE);
            read(snapshot.run(
                    traces(ofSession, Sort.up(TraceFields.START), GROUP).window(place - place % GROUP, GROUP)));
        }
        return requireNonNull(group.get(id));
    }

    private void read(List<ResultRow> traces) throws IOException {
        group.clear();
        traces.forEach(trace -> group.put(trace.id(TraceFields.ID), new ArrayList<>()));
        List<ResultRow> all =
                Stream.concat(earlier(traces.get(0)).stream(), traces.stream()).toList();
        for (ConversationEntry entry : reader.of(all).entriesWithRepeatedQuestions()) {
            List<ConversationEntry> ofTurn = group.get(entry.turn().traceId());
            if (ofTurn != null) {
                ofTurn.add(entry);
            }
        }
    }

    /** The oldest first: the latest turns with calls, and from the last of those on, the latest of any kind. */
    private List<ResultRow> earlier(ResultRow first) {
        Sort latestFirst = Sort.down(TraceFields.START);
        List<ResultRow> found =
                new ArrayList<>(snapshot.run(traces(before(first), latestFirst, EARLIER_OF_ANY_KIND)).stream()
                        .takeWhile(trace -> trace.integer(CALL_COUNT) == 0)
                        .toList());
        found.addAll(snapshot.run(traces(Filter.all(before(first), HAS_CALLS), latestFirst, EARLIER_WITH_CALLS)));
        Collections.reverse(found);
        return found;
    }

    private Filter before(ResultRow trace) {
        Instant start = trace.time(TraceFields.START);
        return Filter.all(
                ofSession,
                new Filter.Compare(TraceFields.START, Filter.Operator.AT_MOST, start),
                new Filter.Any(List.of(
                        new Filter.Compare(TraceFields.START, Filter.Operator.LESS, start),
                        new Filter.Compare(TraceFields.ID, Filter.Operator.LESS, trace.id(TraceFields.ID)))));
    }

    private Query traces(Filter filter, Sort sort, int limit) {
        List<Field> fields = Stream.concat(SpanReader.TRACE_KEYS.stream(), Stream.of(CALL_COUNT))
                .toList();
        return Query.of(TraceFields.TABLE, fields, projectId, filter, List.of(sort), limit);
    }
}
