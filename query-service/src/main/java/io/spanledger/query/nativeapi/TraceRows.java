package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.response.Sink;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** The rows of a list of traces, with what is to come with them. Spans are read only while a row is being written. */
public final class TraceRows {
    private TraceRows() {}

    public static void forEach(
            Snapshot snapshot, Query query, Projection projection, List<ResultRow> traces, Sink<ObjectNode> sink)
            throws IOException {
        Function<ResultRow, List<StoredFeedback>> feedback =
                projection.includes("evaluations") || projection.includes("feedback")
                        ? StoredFeedback.ofTraces(snapshot, query.projectId(), traces)
                        : trace -> List.of();
        for (ResultRow trace : traces) {
            ObjectNode row = FeedbackJson.add(projection.of(trace), feedback.apply(trace), projection::includes);
            sink.accept(
                    projection.hasSpans()
                            ? row.putPOJO("spans", new LateSpans(snapshot, trace, projection.includes("contents")))
                            : row);
        }
    }

    private static final class LateSpans extends JsonSerializable.Base {
        private final Snapshot snapshot;
        private final ResultRow trace;
        private final boolean whole;

        LateSpans(Snapshot snapshot, ResultRow trace, boolean whole) {
            this.snapshot = snapshot;
            this.trace = trace;
            this.whole = whole;
        }

        @Override
        public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartArray();
            if (whole) {
                SpanReader.readTrace(
                        snapshot,
                        trace,
                        Projection.SPAN,
                        Filter.all(),
                        span -> SpanJson.of(span, snapshot.rights()).serialize(json, provider));
            } else {
                snapshot.scan(SpanReader.ofTrace(trace, Projection.SPAN, Filter.all()), spans -> {
                    for (ResultRow span : spans) {
                        Projection.row(span, Projection.SPAN).serialize(json, provider);
                    }
                });
            }
            json.writeEndArray();
        }

        @Override
        public void serializeWithType(JsonGenerator json, SerializerProvider provider, TypeSerializer type)
                throws IOException {
            serialize(json, provider);
        }
    }
}
