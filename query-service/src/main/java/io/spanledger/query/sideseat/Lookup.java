package io.spanledger.query.sideseat;

import io.spanledger.model.otlp.Ids;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ConversationReader;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.util.List;
import java.util.stream.Stream;

/** Finds the one row that a route names. */
final class Lookup {
    private Lookup() {}

    static ResultRow trace(Snapshot snapshot, String project, String id, List<Field> fields) {
        Filter filter = Filter.equal(TraceFields.ID, Ids.parseTraceId(id).orElseThrow(() -> notFound("trace", id)));
        return one(
                snapshot,
                Query.of(
                        TraceFields.TABLE,
                        Stream.concat(fields.stream(), ConversationReader.TRACE_FIELDS.stream())
                                .toList(),
                        project,
                        filter,
                        List.of(),
                        1),
                "trace",
                id);
    }

    static Filter span(String id) {
        return Filter.equal(SpanFields.ID, Ids.parseSpanId(id).orElseThrow(() -> notFound("span", id)));
    }

    /** The oldest first. */
    static Query tracesOfSession(String project, String session, List<Field> fields, int limit) {
        return Query.of(
                TraceFields.TABLE,
                fields,
                project,
                Filter.equal(TraceFields.SESSION, session),
                List.of(Sort.up(TraceFields.START)),
                limit);
    }

    static ResultRow one(Snapshot snapshot, Query query, String kind, String id) {
        return snapshot.run(query).stream().findFirst().orElseThrow(() -> notFound(kind, id));
    }

    static ApiError notFound(String kind, String id) {
        return new ApiError(
                ErrorCode.NOT_FOUND,
                "There is no " + kind + " " + ApiError.quote(id),
                "It may not have arrived yet, or be in another project");
    }
}
