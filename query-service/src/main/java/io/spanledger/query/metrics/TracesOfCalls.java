package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.FieldType;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What only the retained traces can tell about some calls: what people made of them, and which were the dearest. */
final class TracesOfCalls {
    private static final Sql QUALITY = Sql.of("""
        SELECT :model,
               round(avg(f.value) FILTER (WHERE f.kind = 'evaluation'), 4),
               round(100 * avg(f.passed::integer) FILTER (WHERE f.kind = 'evaluation'), 2),
               round(avg(f.value) FILTER (WHERE f.kind = 'annotation'), 4),
               count(*) FILTER (WHERE f.kind = 'evaluation')::numeric, count(*) FILTER (WHERE f.kind = 'annotation')::numeric
        FROM feedback f JOIN traces t USING (project, trace_id) :models
        WHERE :traces :groupBy""");
    private static final Sql TOTAL_QUALITY = QUALITY.with("model", Sql.of("NULL::text"))
            .with("models", Sql.EMPTY)
            .with("groupBy", Sql.EMPTY);

    private static final List<String> QUALITY_NAMES =
            List.of("avg_evaluation_score", "pass_rate", "avg_feedback_rating", "evaluation_count", "feedback_count");

    /** Feedback on one call is about its model alone, and any other about every model of its trace. */
    private static final Sql QUALITY_BY_MODEL = QUALITY.with("model", Sql.of("judged"))
            .with("groupBy", Sql.of("GROUP BY 1"))
            .with("models", Sql.of("""
                CROSS JOIN unnest(coalesce((SELECT ARRAY[model] FROM calls c WHERE f.span_id IS NOT NULL
                    AND (c.project, c.trace_id, c.span_id) = (f.project, f.trace_id, f.span_id)
                    AND c.start_time BETWEEN t.start_time AND t.end_time LIMIT 1), t.models)) judged"""));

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
    private final Sql projects;
    private final Sql traces;

    TracesOfCalls(ReadTransaction transaction, CallFilter calls) {
        this.transaction = transaction;
        projects = PROJECT_KEYS.with("keys", calls.projects());
        traces = Sql.and(
                IN_RANGE.with("projects", projects)
                        .with("from", calls.during().from())
                        .with("to", calls.during().to()),
                new FilterSql(
                                new FromClause(TraceFields.TABLE, Rights.EVERYTHING),
                                IN_PROJECTS.with("projects", projects))
                        .of(calls.onTraces()));
    }

    ObjectNode quality() {
        return quality(transaction.rows(TOTAL_QUALITY.with("traces", traces)).get(0));
    }

    Function<@Nullable String, ObjectNode> qualityByModel() {
        Map<String, ObjectNode> byModel = new HashMap<>();
        transaction
                .rows(QUALITY_BY_MODEL.with("traces", traces))
                .forEach(row -> byModel.put(row.getString(0), quality(row)));
        ObjectNode none = Json.object();
        QUALITY_NAMES.forEach(name -> none.put(name, name.endsWith("_count") ? BigDecimal.ZERO : null));
        return model -> byModel.getOrDefault(model, none);
    }

    ArrayNode dearest(Rights rights) {
        ArrayNode top = Json.array();
        for (Row row :
                transaction.rows(MOST_EXPENSIVE.with("traces", this.traces).with("projects", projects))) {
            top.addObject()
                    .put("trace_id", Ids.hex(row.getUUID("trace_id")))
                    .put("project_id", row.getString("id"))
                    .put("name", rights.grants().contains(Grant.READ_TRACES) ? row.getString("name") : null)
                    .put("cost", Money.plain(row.getBigDecimal("cost")))
                    .put("timestamp", Database.time(row, "start_time").toString())
                    .put("user", row.getString("user_id"))
                    .put("model", row.getString("model"));
        }
        return top;
    }

    private static ObjectNode quality(Row row) {
        ObjectNode json = Json.object();
        IntStream.range(0, QUALITY_NAMES.size())
                .forEach(i -> json.set(QUALITY_NAMES.get(i), FieldType.DECIMAL.toJson(row, i + 1)));
        return json;
    }
}
