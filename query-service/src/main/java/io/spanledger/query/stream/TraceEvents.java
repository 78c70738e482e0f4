package io.spanledger.query.stream;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.FieldValues;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.ReadTransaction;
import io.vertx.mutiny.sqlclient.Row;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads changed traces through the catalog, so that an event says what the list does. */
final class TraceEvents {
    /** Times have six decimals, as they do in the topic. */
    private static final EventColumns COLUMNS = new EventColumns(
            Channel.TRACES,
            TraceFields.TABLE,
            StreamRequests.OF_TRACES,
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT)::format);

    private TraceEvents() {}

    private record Key(@Nullable Object project, @Nullable Object trace) {}

    /** In the order of the changes. A trace that has been deleted since has no event. */
    static List<Event> read(ReadTransaction transaction, List<TraceChange> changes) {
        List<String> projects =
                changes.stream().map(TraceChange::project).distinct().toList();
        List<UUID> traces = changes.stream().map(TraceChange::trace).distinct().toList();
        Filter filter = Filter.all(
                new Filter.AnyOf(TraceFields.PROJECT_ID, projects), new Filter.AnyOf(TraceFields.ID, traces));
        Query query =
                Query.of(TraceFields.TABLE, COLUMNS.fields(), null, filter, List.of(), projects.size() * traces.size());

        Map<Key, Row> rows = new HashMap<>();
        for (Row row : transaction.rowsWithGenericPlan(Planner.rows(query, Rights.EVERYTHING))) {
            FieldValues values = COLUMNS.values(row);
            rows.put(new Key(values.get(TraceFields.PROJECT_ID), values.get(TraceFields.ID)), row);
        }
        List<Event> events = new ArrayList<>();
        for (TraceChange change : changes) {
            Row row = rows.get(new Key(change.project(), change.trace()));
            if (row != null) {
                events.add(COLUMNS.event(change.created() ? Event.Type.TRACE_CREATED : Event.Type.TRACE_UPDATED, row));
            }
        }
        return events;
    }
}
