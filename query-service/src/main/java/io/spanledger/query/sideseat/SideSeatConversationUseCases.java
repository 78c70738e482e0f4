package io.spanledger.query.sideseat;

import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Turn;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ConversationReader;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.sideseat.SideSeatConversation.SideSeatConversationTotals;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSessionMessages;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSpanMessages;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatTraceMessages;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the conversation of a span, a trace or a session. */
@UseCases
public class SideSeatConversationUseCases {
    private static final int MAX_TRACES = 10_000;

    private final Snapshots snapshots;
    private final ConversationPager pager = new ConversationPager();

    SideSeatConversationUseCases(Snapshots snapshots) {
        this.snapshots = snapshots;
    }

    public SideSeatConversation ofTrace(Rights rights, GetSideSeatTraceMessages request) throws IOException {
        try (Snapshot snapshot = snapshots.open(rights)) {
            ResultRow trace = new RowFinder(snapshot, request.project()).trace(request.trace(), List.of());
            return ofTraces(snapshot, List.of(trace), request.filter(), request.range());
        }
    }

    /** What a time range leaves out is still read, or it would come back as the history of what follows. */
    public SideSeatConversation ofSession(Rights rights, GetSideSeatSessionMessages request) throws IOException {
        try (Snapshot snapshot = snapshots.open(rights)) {
            List<ResultRow> traces = snapshot.run(new RowFinder(snapshot, request.project())
                    .tracesOfSession(request.session(), ConversationReader.TRACE_FIELDS, MAX_TRACES + 1));
            if (traces.isEmpty()) {
                throw RowFinder.notFound("session", request.session());
            }
            if (traces.size() > MAX_TRACES) {
                throw new ApiError(
                        ErrorCode.INVALID_PARAMETER,
                        "The session has more than the limit of " + MAX_TRACES + " traces",
                        "Read its traces one by one");
            }
            return ofTraces(snapshot, traces, request.filter(), request.range());
        }
    }

    /** All that went into the span and came out of it, history included. */
    public SideSeatConversation ofSpan(Rights rights, GetSideSeatSpanMessages request) throws IOException {
        try (Snapshot snapshot = snapshots.open(rights)) {
            ResultRow trace = new RowFinder(snapshot, request.project()).trace(request.trace(), List.of());
            Turn turn = new ConversationReader(snapshot, request.project())
                    .turns(trace, RowFinder.hasSpanId(request.span())).stream()
                            .findFirst()
                            .orElseThrow(() -> RowFinder.notFound("span", request.span()));
            List<SideSeatMessage> messages = request.filter()
                    .select(Stream.concat(
                                    turn.exchange().input().stream()
                                            .map(message ->
                                                    new ConversationEntry(message, turn, turn.start(), Side.INPUT)),
                                    turn.exchange().output().stream()
                                            .map(message ->
                                                    new ConversationEntry(message, turn, turn.end(), Side.OUTPUT)))
                            .toList());
            return new SideSeatConversation(
                    messages,
                    new SideSeatConversationTotals(
                            messages.size(), turn.tokens(), visibleCost(rights, turn.cost()), turn.start(), turn.end()),
                    null);
        }
    }

    private SideSeatConversation ofTraces(
            Snapshot snapshot, List<ResultRow> traces, MessageFilter filter, MessageRange range) throws IOException {
        ConversationPager.MessagePage page = pager.page(snapshot, traces, filter, range);
        List<SideSeatMessage> messages = page.messages();
        List<ResultRow> inRange = traces.stream()
                .filter(trace -> filter.overlaps(trace.time(TraceFields.START), trace.time(TraceFields.END)))
                .toList();
        BigDecimal cost = inRange.stream()
                .map(trace -> trace.json(TraceFields.COST).decimalValue())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return new SideSeatConversation(
                messages,
                new SideSeatConversationTotals(
                        messages.size(),
                        inRange.stream()
                                .mapToLong(trace -> trace.integer(TraceFields.TOKENS))
                                .sum(),
                        visibleCost(snapshot.rights(), cost),
                        (inRange.isEmpty() ? traces : inRange).get(0).time(TraceFields.START),
                        inRange.stream()
                                .map(trace -> trace.time(TraceFields.END))
                                .max(Comparator.naturalOrder())
                                .orElse(null)),
                range.equals(MessageRange.ALL)
                        ? null
                        : new SideSeatConversation.SideSeatMessagePagination(
                                page.hasMore(),
                                page.hasMore() ? range.offset() + messages.size() : null,
                                page.total()));
    }

    private static @Nullable BigDecimal visibleCost(Rights rights, BigDecimal cost) {
        return rights.sees(HiddenData.COST) ? cost.stripTrailingZeros() : null;
    }
}
