package io.spanledger.query.read;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Origin;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.catalog.SpanFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The stored bodies and log records of as many spans as may be in memory at once. */
final class SpanPortion {
    private final List<ResultRow> rows;
    private final Map<SpanReader.Key, ResultRow> bodies = new HashMap<>();
    private final Map<SpanReader.Key, List<ResultRow>> logs;
    private final Runnable prefetch;

    SpanPortion(List<ResultRow> rows, List<ResultRow> bodies, List<ResultRow> logs, Runnable prefetch) {
        this.prefetch = prefetch;
        this.rows = rows;
        bodies.forEach(body -> this.bodies.put(SpanReader.Key.ofSpan(body), body));
        this.logs = logs.stream().collect(Collectors.groupingBy(SpanReader.Key::ofLog));
    }

    /** One span. Its origin and its records can be read once the texts are loaded. */
    record PackedRow(ResultRow row, Span packed, Supplier<Origin> origin, Supplier<List<LogRecord>> logs) {}

    /** Lets the database send the next portion while this one is read. Any statement after it waits for that. */
    void prefetchNext() {
        prefetch.run();
    }

    /** In the order of the rows. */
    List<PackedRow> decode(StoredTexts texts) {
        List<PackedRow> spans = new ArrayList<>(rows.size());
        for (ResultRow row : rows) {
            SpanReader.Key key = SpanReader.Key.ofSpan(row);
            Supplier<Origin> origin = texts.origin(row.id(SpanFields.RESOURCE), row.id(SpanFields.SCOPE));
            // A record comes from the process that sent its span.
            List<Supplier<LogRecord>> records = new ArrayList<>();
            logs.getOrDefault(key, List.of()).forEach(log -> records.add(texts.log(log.bytes(LogFields.BODY), origin)));
            spans.add(new PackedRow(
                    row,
                    SpanBody.decode(requireNonNull(bodies.get(key)).bytes(SpanFields.BODY)),
                    origin,
                    () -> records.stream().map(Supplier::get).toList()));
        }
        return spans;
    }
}
