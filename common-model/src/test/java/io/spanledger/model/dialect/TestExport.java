package io.spanledger.model.dialect;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TestSummaries;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Digests;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What senders export to one project: traces, and log records without a trace id. */
public final class TestExport {
    private final Map<UUID, List<SentSpan>> traces = new LinkedHashMap<>();

    /** The side of the conversation that a log record's attribute is hidden with, or none. */
    static List<Side> sidesOfLogged(TestSpan event, String key) {
        return LogSpans.contentKeys(record(event), event.sent().origin()).stream()
                .filter(content -> content.matches(null, key))
                .map(content -> content.side())
                .toList();
    }

    public TestExport trace(TestSpan... spans) {
        traces.put(
                new UUID(1, traces.size() + 1L),
                List.of(spans).stream().map(TestSpan::sent).toList());
        return this;
    }

    /** Logs the attributes of each span at the time of its end. */
    public TestExport logs(TestSpan... events) {
        for (TestSpan event : events) {
            LogRecord log = record(event);
            SentSpan span = LogSpans.read(
                            log, event.sent().origin(), Digests.id(log.toByteArray()), log.getTimeUnixNano(), false)
                    .span();
            if (span != null) {
                traces.computeIfAbsent(Ids.traceId(span.span().getTraceId()), id -> new ArrayList<>())
                        .add(span);
            }
        }
        return this;
    }

    /** In the order in which they were given. */
    public Map<UUID, List<SentSpan>> traces() {
        return traces;
    }

    public List<Call> calls() {
        Map<UUID, List<SpanOutline>> outlines = new LinkedHashMap<>();
        traces.forEach((id, spans) ->
                outlines.put(id, spans.stream().map(TestSpan::outline).toList()));
        return TestSummaries.calls(outlines);
    }

    /** A line for each call: its amount in dollars, then "failed" or the doubt about it, if there is one. */
    public List<String> bill() {
        return calls().stream().map(TestExport::line).toList();
    }

    private static String line(Call call) {
        BigDecimal total = call.cost().amounts().total();
        String amount = total.stripTrailingZeros().toPlainString();
        if (call.span().facts().failed()) {
            return amount + " failed";
        }
        return call.cost().doubt() == null
                ? amount
                : amount + " " + call.cost().doubt().key();
    }

    private static LogRecord record(TestSpan event) {
        return LogRecord.newBuilder()
                .setTimeUnixNano(event.sent().span().getEndTimeUnixNano())
                .addAllAttributes(event.sent().span().getAttributesList())
                .build();
    }
}
