package io.spanledger.query.stream;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads the spans that changes of traces have stored. */
final class SpanEvents {
    private static final int BATCH_SIZE = 200;

    private static final EventColumns COLUMNS =
            new EventColumns(Channel.SPANS, SpanFields.TABLE, StreamRequests.OF_SPANS, Instant::toString);

    /** A span carries the version that it gave its trace. */
    private static final Sql SPANS = withColumns(Sql.of("""
        SELECT :columns
        FROM unnest(:projects::text[], :traces::uuid[], :after::bigint[], :upto::bigint[]) changed (project_id, trace_id, after, upto)
        JOIN projects p ON p.id = changed.project_id AND p.deleted_at IS NULL
        JOIN traces whole ON whole.project = p.key AND whole.trace_id = changed.trace_id
        CROSS JOIN LATERAL (SELECT * FROM spans WHERE project = whole.project AND trace_id = whole.trace_id
            AND start_time BETWEEN whole.start_time AND whole.end_time AND version > after AND version <= upto ORDER BY start_time) s:joins
        """));

    private SpanEvents() {}

    private static Sql withColumns(Sql template) {
        FromClause from = new FromClause(SpanFields.TABLE, Rights.EVERYTHING);
        List<Sql> columns = COLUMNS.fields().stream()
                .map(field -> field.type().selected(from.use(field)))
                .toList();
        return template.with("columns", Sql.join(", ", columns)).with("joins", from.joins());
    }

    /** A trace may have any number of spans, so they are passed on in batches. */
    static void read(ReadTransaction transaction, List<TraceChange> changes, Consumer<List<Event>> sink) {
        Sql sql = SPANS.with(
                        "projects", changes.stream().map(TraceChange::project).toList())
                .with("traces", changes.stream().map(TraceChange::trace).toList())
                .with("after", changes.stream().map(TraceChange::after).toList())
                .with("upto", changes.stream().map(TraceChange::version).toList());
        List<Event> batch = new ArrayList<>();
        boolean complete = transaction.forEach(sql, span -> {
            batch.add(COLUMNS.event(Event.Type.SPAN, span));
            if (batch.size() == BATCH_SIZE) {
                sink.accept(List.copyOf(batch));
                batch.clear();
            }
        });
        if (!complete) {
            throw new IllegalStateException("The spans could not be sent within the query time limit");
        }
        sink.accept(batch);
    }
}
