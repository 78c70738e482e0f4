package io.spanledger.query.read;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.conversation.Conversation;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.model.conversation.PartialTrace;
import io.spanledger.model.conversation.ResentHistory;
import io.spanledger.model.conversation.Turn;
import io.spanledger.model.dialect.LogSpans;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.span.SpanType;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;

/** Assembles the conversation of some traces from their spans and log records. */
public final class ConversationReader {
    /** What the rows of the traces must have. */
    public static final List<Field> TRACE_FIELDS = List.of(
            TraceFields.ID,
            TraceFields.PROJECT_ID,
            TraceFields.START,
            TraceFields.END,
            TraceFields.TOKENS,
            TraceFields.COST,
            TraceFields.VERSION);

    private static final List<Field> SPAN_FIELDS = List.of(
            SpanFields.ID,
            SpanFields.PARENT_ID,
            SpanFields.TYPE,
            SpanFields.COUNTED,
            SpanFields.FRAMEWORK,
            SpanFields.MODEL,
            SpanFields.TOKENS,
            SpanFields.COST,
            SpanFields.STATUS,
            SpanFields.ERROR_MESSAGE);

    /** The spans of several traces are read with one statement. The first are few, since they may fill a page. */
    private static final int FIRST_TRACES = 32;

    private static final int MOST_TRACES = 256;

    /** Of one long trace, this many may fill a page. */
    private static final int FIRST_SPANS = 250;

    private final Snapshot snapshot;
    private final ExchangeLoader exchanges;

    /** The coding agents whose log records have told the conversation. Their own spans would tell it again. */
    private final Set<String> toldByLogs = new HashSet<>();

    public ConversationReader(Snapshot snapshot, String projectId) {
        this.snapshot = snapshot;
        exchanges = new ExchangeLoader(snapshot, projectId);
    }

    /** Unless it is whole, further traces or spans follow. They would only add to its entries. */
    public record Start(Conversation conversation, boolean whole) {}

    /** Takes the traces in order of start. */
    public Conversation of(List<ResultRow> traces) throws IOException {
        return byTrace(traces, entries -> false).conversation();
    }

    /** The same, but it may stop once the entries are enough. */
    public Start startOf(List<ResultRow> traces, Predicate<List<ConversationEntry>> enough) throws IOException {
        return traces.size() == 1 ? bySpan(traces.get(0), enough) : byTrace(traces, enough);
    }

    private Start bySpan(ResultRow trace, Predicate<List<ConversationEntry>> enough) throws IOException {
        toldByLogs.clear();
        List<ResultRow> rows = new ArrayList<>();
        snapshot.scan(SpanReader.ofTrace(trace, SPAN_FIELDS, Filter.all()), rows::addAll);
        List<Turn> turns = new ArrayList<>();
        Runnable checkpoint = snapshot.transaction()::checkDeadline;
        int done = 0;
        for (int until = FIRST_SPANS; until < rows.size() / 2; until *= 4) {
            exchanges.read(rows.subList(done, until), (row, span) -> addTurn(row, span, turns));
            done = until;
            List<Turn> unread = rows.subList(done, rows.size()).stream()
                    .map(row -> turn(row, Exchange.NONE))
                    .toList();
            Optional<Conversation> start =
                    PartialTrace.conversationOf(turns, unread, checkpoint).filter(one -> enough.test(one.entries()));
            if (start.isPresent()) {
                return new Start(start.get(), false);
            }
        }
        exchanges.read(rows.subList(done, rows.size()), (row, span) -> addTurn(row, span, turns));
        Conversation whole = new Conversation();
        whole.addTrace(turns, checkpoint);
        return new Start(whole, true);
    }

    private Start byTrace(List<ResultRow> traces, Predicate<List<ConversationEntry>> enough) throws IOException {
        toldByLogs.clear();
        Conversation conversation = new Conversation();
        for (int done = 0; done < traces.size(); ) {
            if (done > 0 && conversation.isFinalSoFar() && enough.test(conversation.entries())) {
                return new Start(conversation, false);
            }
            int count = Math.min(traces.size() - done, Math.max(FIRST_TRACES, Math.min(done, MOST_TRACES)));
            add(traces.subList(done, done + count), conversation);
            done += count;
        }
        return new Start(conversation, true);
    }

    /** Of the spans of one trace that the filter leaves. */
    public List<Turn> turns(ResultRow trace, Filter which) throws IOException {
        List<Turn> turns = new ArrayList<>();
        snapshot.scan(
                SpanReader.ofTrace(trace, SPAN_FIELDS, which),
                rows -> exchanges.read(rows, (row, span) -> addTurn(row, span, turns)));
        return turns;
    }

    /** A trace is added as soon as it has been read, so that the inputs of only one are in memory. */
    private void add(List<ResultRow> traces, Conversation conversation) throws IOException {
        Map<UUID, List<ResultRow>> spans = new LinkedHashMap<>();
        traces.forEach(trace -> spans.put(trace.id(TraceFields.ID), new ArrayList<>()));
        snapshot.scan(
                SpanReader.ofTraces(traces, SPAN_FIELDS),
                rows -> rows.forEach(row ->
                        requireNonNull(spans.get(row.id(SpanFields.TRACE_ID))).add(row)));
        List<ResultRow> rows = spans.values().stream().flatMap(List::stream).toList();
        List<Turn> turns = new ArrayList<>();
        exchanges.read(rows, (row, span) -> {
            addTurn(row, span, turns);
            List<ResultRow> ofTrace = requireNonNull(spans.get(row.id(SpanFields.TRACE_ID)));
            if (row.equals(ofTrace.get(ofTrace.size() - 1))) {
                conversation.addTrace(turns, snapshot.transaction()::checkDeadline);
                turns.clear();
            }
        });
    }

    private void addTurn(ResultRow row, ResentHistory.ReadSpan span, List<Turn> turns) {
        String framework = row.text(SpanFields.FRAMEWORK);
        if (LogSpans.repeatsAgentSpans(span.abridged())) {
            toldByLogs.add(framework);
        } else if (toldByLogs.contains(framework)) {
            return;
        }
        turns.add(turn(row, span.exchange()));
    }

    private static Turn turn(ResultRow row, Exchange exchange) {
        boolean counted = row.json(SpanFields.COUNTED).asBoolean();
        return new Turn(
                row.id(SpanFields.TRACE_ID),
                row.integer(SpanFields.ID),
                row.has(SpanFields.PARENT_ID) ? row.integer(SpanFields.PARENT_ID) : Ids.NO_SPAN,
                row.time(SpanFields.START),
                row.time(SpanFields.END),
                SpanType.ofKey(row.text(SpanFields.TYPE)),
                counted,
                row.json(SpanFields.MODEL).textValue(),
                counted ? row.integer(SpanFields.TOKENS) : 0,
                row.json(SpanFields.COST).decimalValue(),
                row.text(SpanFields.STATUS).equals("error"),
                row.json(SpanFields.ERROR_MESSAGE).textValue(),
                exchange);
    }
}
