package io.spanledger.query.metrics;

import io.spanledger.model.money.Money;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.FilterSql;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.CallFilter;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only the retained traces can tell about some calls: how they were rated, and which cost the most. */
final class TracesOfCalls {
    private static final Sql QUALITY = Sql.of("""
        SELECT :model,
               round(avg(f.value) FILTER (WHERE f.kind = 'evaluation'), 4),
               round(100 * avg(f.passed::integer) FILTER (WHERE f.kind = 'evaluation'), 2),
               round(avg(f.value) FILTER (WHERE f.kind = 'annotation'), 4),
               count(*) FILTER (WHERE f.kind = 'evaluation'), count(*) FILTER (WHERE f.kind = 'annotation')
        FROM feedback f JOIN traces t USING (project, trace_id) :models
        WHERE :traces :groupBy""");
    private static final Sql TOTAL_QUALITY = QUALITY.with("model", Sql.of("NULL::text"))
            .with("models", Sql.EMPTY)
            .with("groupBy", Sql.EMPTY);

    /** Feedback on one call is about its model alone, and any other about every model of its trace. */
    private static final Sql QUALITY_BY_MODEL = QUALITY.with("model", Sql.of("rated_model"))
            .with("groupBy", Sql.of("GROUP BY 1"))
            .with("models", Sql.of("""
                CROSS JOIN unnest(coalesce((SELECT ARRAY[model] FROM calls c WHERE f.span_id IS NOT NULL
                    AND (c.project, c.trace_id, c.span_id) = (f.project, f.trace_id, f.span_id)
                    AND c.start_time BETWEEN t.start_time AND t.end_time LIMIT 1), t.models)) rated_model"""));

    private static final Sql MOST_EXPENSIVE = Sql.of("""
        SELECT p.id, t.* FROM projects p CROSS JOIN LATERAL (
            SELECT trace_id, name, cost, start_time, user_id, model FROM traces t
            WHERE :traces AND t.project = p.key AND cost > 0 ORDER BY cost DESC, trace_id DESC LIMIT 10) t
        WHERE p.key = ANY(:projects) ORDER BY cost DESC, trace_id DESC LIMIT 10""");

    private static final Sql PROJECT_KEYS = Sql.of(":keys::integer[]");
    private static final Sql IN_PROJECTS = Sql.of("project = ANY(:projects)");
    private static final Sql IN_RANGE =
            Sql.of("t.project = ANY(:projects) AND t.start_time >= :from AND t.start_time < :to");

    private final ReadTransaction transaction;
    private final Rights rights;
    private final Sql projects;
    private final Sql traces;

    TracesOfCalls(ReadTransaction transaction, CallFilter calls, Rights rights) {
        this.rights = rights;
        this.transaction = transaction;
        projects = PROJECT_KEYS.with("keys", calls.projects());
        traces = Sql.and(
                IN_RANGE.with("projects", projects)
                        .with("from", calls.during().from())
                        .with("to", calls.during().to()),
                new FilterSql(new FromClause(TraceFields.TABLE, rights), IN_PROJECTS.with("projects", projects))
                        .of(calls.onTraces()));
    }

    Quality quality() {
        return quality(transaction.rows(TOTAL_QUALITY.with("traces", traces)).get(0));
    }

    /** A model that nobody rated is missing. */
    Map<@Nullable String, Quality> qualityByModel() {
        Map<@Nullable String, Quality> byModel = new HashMap<>();
        transaction
                .rows(QUALITY_BY_MODEL.with("traces", traces))
                .forEach(row -> byModel.put(row.getString(0), quality(row)));
        return byModel;
    }

    List<CostAttribution.ExpensiveTrace> mostExpensive() {
        TraceFields.COST.permission().require(rights);
        boolean named = rights.grants().contains(Grant.READ_TRACES);
        return transaction.rows(MOST_EXPENSIVE.with("traces", traces).with("projects", projects)).stream()
                .map(row -> new CostAttribution.ExpensiveTrace(
                        row.getUUID("trace_id"),
                        row.getString("id"),
                        named ? row.getString("name") : null,
                        Money.plain(row.getBigDecimal("cost")),
                        Database.time(row, "start_time"),
                        row.getString("user_id"),
                        row.getString("model")))
                .toList();
    }

    private static Quality quality(Row row) {
        return new Quality(decimal(row, 1), decimal(row, 2), decimal(row, 3), row.getLong(4), row.getLong(5));
    }

    private static @Nullable BigDecimal decimal(Row row, int column) {
        return row.getValue(column) == null ? null : Money.plain(row.getBigDecimal(column));
    }
}
