package io.spanledger.query.read;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.query.response.Sink;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads spans of one project whole: with their texts and their log records. */
public final class SpanReader {
    /** What a row must have to be read whole. */
    public static final List<Field> KEYS = List.of(
            SpanFields.TRACE_ID,
            SpanFields.ID,
            SpanFields.START,
            SpanFields.END,
            SpanFields.TYPE,
            SpanFields.SIZE,
            SpanFields.RESOURCE,
            SpanFields.SCOPE);

    /** What a trace's row must have for its spans to be found. */
    public static final List<Field> TRACE_KEYS =
            List.of(TraceFields.ID, TraceFields.PROJECT_ID, TraceFields.START, TraceFields.END);

    static final int PAGE = 1000;
    private static final int MAX_LOGS = 100_000;
    private static final List<Sort> AS_LOGGED =
            List.of(Sort.up(LogFields.TIMESTAMP), Sort.up(LogFields.RECEIVED_AT), Sort.up(LogFields.POSITION));

    private final Snapshot snapshot;
    private final String projectId;

    public SpanReader(Snapshot snapshot, String projectId) {
        this.snapshot = snapshot;
        this.projectId = projectId;
    }

    record Key(UUID trace, long span) {
        static Key ofSpan(ResultRow row) {
            return new Key(row.id(SpanFields.TRACE_ID), row.integer(SpanFields.ID));
        }

        static Key ofLog(ResultRow row) {
            return new Key(row.id(LogFields.TRACE), row.integer(LogFields.SPAN));
        }
    }

    /** The spans of a trace in order of start, with what is needed to read them whole. */
    public static Query ofTrace(ResultRow trace, List<Field> fields, Filter which) {
        return rowsOfTrace(trace, Stream.concat(fields.stream(), KEYS.stream()).toList(), which);
    }

    /** The same for several traces of one project, whose spans come mixed. */
    static Query ofTraces(List<ResultRow> traces, List<Field> fields) {
        Filter filter = Filter.all(
                new Filter.AnyOf(
                        SpanFields.TRACE_ID,
                        traces.stream().map(trace -> trace.id(TraceFields.ID)).toList()),
                within(
                        Collections.min(traces.stream()
                                .map(trace -> trace.time(TraceFields.START))
                                .toList()),
                        Collections.max(traces.stream()
                                .map(trace -> trace.time(TraceFields.END))
                                .toList())));
        return inOrderOfStart(
                traces.get(0), Stream.concat(fields.stream(), KEYS.stream()).toList(), filter);
    }

    /** The spans of a trace with only these fields. The trace's times let TimescaleDB skip all other chunks. */
    public static Query rowsOfTrace(ResultRow trace, List<Field> fields, Filter which) {
        Filter filter = Filter.all(
                Filter.equal(SpanFields.TRACE_ID, trace.id(TraceFields.ID)),
                within(trace.time(TraceFields.START), trace.time(TraceFields.END)),
                which);
        return inOrderOfStart(trace, fields, filter);
    }

    private static Query inOrderOfStart(ResultRow trace, List<Field> fields, Filter filter) {
        return Query.of(
                SpanFields.TABLE,
                fields,
                trace.text(TraceFields.PROJECT_ID),
                filter,
                List.of(Sort.up(SpanFields.START)),
                PAGE);
    }

    public static void readTrace(
            Snapshot snapshot, ResultRow trace, List<Field> fields, Filter which, Sink<StoredSpan> sink)
            throws IOException {
        SpanReader spans = new SpanReader(snapshot, trace.text(TraceFields.PROJECT_ID));
        snapshot.scan(ofTrace(trace, fields, which), rows -> spans.read(rows, sink));
    }

    public void read(List<ResultRow> rows, Sink<StoredSpan> sink) throws IOException {
        readPortions(rows, portion -> readWhole(portion, sink));
    }

    void readPortions(List<ResultRow> rows, Sink<SpanPortion> sink) throws IOException {
        if (rows.isEmpty()) {
            return;
        }
        Supplier<List<ResultRow>> logSizes = logs(rows, LogFields.SIZE);
        // Usually all spans fit in one portion, and their bodies need not wait for the sizes of the logs.
        BodyRequests requests = new BodyRequests();
        if (SizeBoundedBatches.fitsInOne(rows, row -> row.integer(SpanFields.SIZE))) {
            requests.request(rows);
        }
        Map<Key, Long> logBytes = logSizes.get().stream()
                .collect(Collectors.toMap(Key::ofLog, log -> log.integer(LogFields.SIZE), Long::sum));
        ToLongFunction<ResultRow> size =
                row -> row.integer(SpanFields.SIZE) + logBytes.getOrDefault(Key.ofSpan(row), 0L);
        SizeBoundedBatches.forEach(rows, size, portion -> {
            List<ResultRow> bodies = requests.take(portion);
            List<ResultRow> logs = logBytes.isEmpty()
                    ? List.of()
                    : logs(portion, LogFields.BODY).get();
            sink.accept(new SpanPortion(portion, bodies, logs, () -> {
                int end = rows.indexOf(portion.get(portion.size() - 1)) + 1;
                requests.request(SizeBoundedBatches.thatFit(rows.subList(end, rows.size()), size));
            }));
        });
    }

    /** Remembers a request for bodies that was sent ahead, until all of its rows have been taken. */
    private final class BodyRequests {
        private final Set<ResultRow> awaited = new HashSet<>();
        private Supplier<List<ResultRow>> sent = List::of;

        void request(List<ResultRow> rows) {
            if (!awaited.containsAll(rows)) {
                awaited.clear();
                awaited.addAll(rows);
                sent = bodies(rows);
            }
        }

        List<ResultRow> take(List<ResultRow> rows) {
            request(rows);
            List<ResultRow> bodies = sent.get();
            rows.forEach(awaited::remove);
            if (awaited.isEmpty()) {
                // A huge body must not outlive its permit.
                sent = List::of;
            }
            return bodies;
        }
    }

    private void readWhole(SpanPortion portion, Sink<StoredSpan> sink) throws IOException {
        StoredTexts texts = new StoredTexts(snapshot.rights());
        List<SpanPortion.PackedRow> rows = portion.decode(texts);
        List<Supplier<Span>> spans =
                rows.stream().map(row -> texts.span(row.packed(), row.origin())).toList();
        texts.load(snapshot, projectId);
        Set<Side> hidden = snapshot.rights().contentFilter().sides();
        for (int i = 0; i < rows.size(); i++) {
            SpanPortion.PackedRow row = rows.get(i);
            sink.accept(new StoredSpan(
                    row.row(),
                    SentSpan.of(spans.get(i).get(), row.origin().get()),
                    row.logs().get(),
                    hidden));
        }
    }

    /** Where traces share span ids, it finds some more than were asked for. */
    Supplier<List<ResultRow>> bodies(List<ResultRow> rows) {
        List<Instant> starts =
                rows.stream().map(row -> row.time(SpanFields.START)).sorted().toList();
        Filter filter = Filter.all(
                ids(rows, SpanFields.TRACE_ID, SpanFields.ID), within(starts.get(0), starts.get(starts.size() - 1)));
        return snapshot.submit(Query.of(
                SpanFields.TABLE,
                List.of(SpanFields.BODY),
                projectId,
                filter,
                List.of(Sort.up(SpanFields.TRACE_ID)),
                Integer.MAX_VALUE));
    }

    private Supplier<List<ResultRow>> logs(List<ResultRow> rows, Field field) {
        return snapshot.submit(Query.of(
                LogFields.TABLE,
                List.of(LogFields.TRACE, LogFields.SPAN, field),
                projectId,
                ids(rows, LogFields.TRACE, LogFields.SPAN),
                AS_LOGGED,
                MAX_LOGS));
    }

    private static Filter ids(List<ResultRow> rows, Field trace, Field span) {
        return Filter.all(
                new Filter.AnyOf(
                        trace,
                        rows.stream()
                                .map(row -> row.id(SpanFields.TRACE_ID))
                                .distinct()
                                .toList()),
                new Filter.AnyOf(
                        span,
                        rows.stream()
                                .map(row -> row.integer(SpanFields.ID))
                                .distinct()
                                .toList()));
    }

    /** The spans that start at these times or between them. */
    public static Filter within(Instant first, Instant last) {
        return Filter.all(
                new Filter.Compare(SpanFields.START, Filter.Operator.AT_LEAST, first),
                new Filter.Compare(SpanFields.START, Filter.Operator.AT_MOST, last));
    }
}
