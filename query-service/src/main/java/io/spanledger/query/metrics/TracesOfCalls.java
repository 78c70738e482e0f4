package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What only the retained traces can tell about some calls: what people made of them, and which were the dearest. */
final class TracesOfCalls {
    private static final String QUALITY = """
        round(avg(f.value) FILTER (WHERE f.kind = 'evaluation'), 4),
        round(100 * avg(f.passed::integer) FILTER (WHERE f.kind = 'evaluation'), 2),
        round(avg(f.value) FILTER (WHERE f.kind = 'annotation'), 4),
        count(*) FILTER (WHERE f.kind = 'evaluation')::numeric, count(*) FILTER (WHERE f.kind = 'annotation')::numeric
        FROM feedback f JOIN traces t USING (project, trace_id)""";

    private static final List<String> QUALITY_NAMES =
            List.of("avg_evaluation_score", "pass_rate", "avg_feedback_rating", "evaluation_count", "feedback_count");

    /** Feedback on one call is about its model alone, and any other about every model of its trace. */
    private static final String MODELS = """
         CROSS JOIN unnest(coalesce((SELECT ARRAY[model] FROM calls c WHERE f.span_id IS NOT NULL
            AND (c.project, c.trace_id, c.span_id) = (f.project, f.trace_id, f.span_id)
            AND c.start_time BETWEEN t.start_time AND t.end_time LIMIT 1), t.models)) judged""";

    private final ReadTransaction transaction;
    private final List<Object> parameters = new ArrayList<>();
    private final String where;

    TracesOfCalls(ReadTransaction transaction, CallFilter calls) {
        this.transaction = transaction;
        parameters.addAll(
                List.of(calls.projects(), calls.during().from(), calls.during().to()));
        StringBuilder conditions =
                new StringBuilder(" WHERE t.project = ANY($1::integer[]) AND t.start_time >= $2 AND t.start_time < $3");
        calls.filters().forEach((dimension, values) -> {
            parameters.add(values);
            conditions
                    .append(" AND ")
                    .append(values(dimension))
                    .append(" && $")
                    .append(parameters.size())
                    .append("::text[]");
        });
        where = conditions.toString();
    }

    ObjectNode quality() {
        return quality(transaction
                .rows(Sql.positionedList("SELECT NULL::text, " + QUALITY + where, parameters))
                .get(0));
    }

    Function<@Nullable String, ObjectNode> qualityByModel() {
        Map<String, ObjectNode> byModel = new HashMap<>();
        transaction
                .rows(Sql.positionedList("SELECT judged, " + QUALITY + MODELS + where + " GROUP BY 1", parameters))
                .forEach(row -> byModel.put(row.getString(0), quality(row)));
        ObjectNode none = Json.object();
        QUALITY_NAMES.forEach(name -> none.put(name, name.endsWith("_count") ? BigDecimal.ZERO : null));
        return model -> byModel.getOrDefault(model, none);
    }

    ArrayNode dearest(Rights rights) {
        ArrayNode traces = Json.array();
        for (Row row : transaction.rows(Sql.positionedList(
                "SELECT p.id, t.* FROM projects p CROSS JOIN LATERAL (SELECT trace_id, name, cost, start_time, user_id, model FROM traces t"
                        + where
                        + " AND t.project = p.key AND cost > 0 ORDER BY cost DESC, trace_id DESC LIMIT 10) t WHERE p.key = ANY($1) ORDER BY cost DESC, trace_id DESC LIMIT 10",
                parameters))) {
            traces.addObject()
                    .put("trace_id", Ids.hex(row.getUUID("trace_id")))
                    .put("project_id", row.getString("id"))
                    .put("name", rights.grants().contains(Grant.READ_TRACES) ? row.getString("name") : null)
                    .put("cost", Money.plain(row.getBigDecimal("cost")))
                    .put("timestamp", Database.time(row, "start_time").toString())
                    .put("user", row.getString("user_id"))
                    .put("model", row.getString("model"));
        }
        return traces;
    }

    private static ObjectNode quality(Row row) {
        ObjectNode json = Json.object();
        IntStream.range(0, QUALITY_NAMES.size())
                .forEach(i -> json.set(QUALITY_NAMES.get(i), FieldType.DECIMAL.toJson(row, i + 1)));
        return json;
    }

    private static String values(Dimension dimension) {
        return switch (dimension) {
            case PROJECT -> "ARRAY(SELECT id FROM projects WHERE key = t.project)";
            case PROVIDER, MODEL, TAG -> "t." + dimension.key() + "s";
            case USER, SESSION -> "ARRAY[t." + dimension.key() + "_id]";
            case VERSION -> "ARRAY[t.release]";
            case STATUS -> "ARRAY[CASE WHEN t.error_count > 0 THEN 'error' ELSE 'success' END]";
            case ENVIRONMENT, ERROR_TYPE, OPERATION, TEAM, DEPARTMENT -> "ARRAY[t." + dimension.key() + "]";
        };
    }
}
