package io.spanledger.query.sideseat;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.read.DailyCounts;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SessionFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One of SideSeat's lists.
 *
 * @param quickFilters the fields that are also parameters
 */
record Listing(Table table, Field start, List<String> quickFilters) {
    static final Listing TRACES =
            new Listing(TraceFields.TABLE, TraceFields.START, List.of("session_id", "user_id", "environment"));
    static final Listing SESSIONS =
            new Listing(SessionFields.TABLE, SessionFields.START, List.of("user_id", "environment"));
    static final Listing SPANS = new Listing(
            SpanFields.TABLE,
            SpanFields.START,
            List.of(
                    "trace_id",
                    "session_id",
                    "user_id",
                    "environment",
                    "span_category",
                    "observation_type",
                    "framework",
                    "gen_ai_request_model",
                    "status_code"));

    /** With filters, the total is counted no further than this past the page. */
    private static final int COUNTED_AHEAD = 1000;

    private static final List<String> TYPES =
            List.of("datetime", "string", "number", "string_options", "boolean", "null");
    private static final Map<String, FilterOperator> OPERATORS = Map.ofEntries(
            entry("=", FilterOperator.EQUAL),
            entry("<>", FilterOperator.NOT_EQUAL),
            entry(">", FilterOperator.GREATER),
            entry("<", FilterOperator.LESS),
            entry(">=", FilterOperator.AT_LEAST),
            entry("<=", FilterOperator.AT_MOST),
            entry("contains", FilterOperator.CONTAINS),
            entry("starts_with", FilterOperator.STARTS_WITH),
            entry("ends_with", FilterOperator.ENDS_WITH),
            entry("any of", FilterOperator.ANY_OF),
            entry("none of", FilterOperator.NONE_OF),
            entry("is null", FilterOperator.IS_NULL),
            entry("is not null", FilterOperator.IS_NOT_NULL));

    List<Field> fields() {
        return table.shownIn(Api.SIDESEAT);
    }

    ObjectNode page(Snapshots snapshots, String project, Parameters given, int maxPageSize) {
        int limit = given.limit("limit", 50, maxPageSize);
        long page = given.integer("page", 1, Integer.MAX_VALUE).orElse(1L);
        TimeRange range = given.range("from_timestamp", "to_timestamp");
        List<Filter> filters = filters(given);
        Filter filter = Filter.all(range.on(start), new Filter.All(filters));
        Query query = Query.of(table, fields(), project, filter, List.of(sort(given)), limit)
                .window((page - 1) * limit, limit);
        given.refuseOthers();

        try (Snapshot snapshot = snapshots.open()) {
            List<ResultRow> rows = snapshot.run(query);
            snapshot.requireProject(rows.isEmpty() ? project : null);
            long cap = page * limit + COUNTED_AHEAD;
            boolean isLast = rows.size() < limit && (page == 1 || !rows.isEmpty());
            long total = isLast
                    ? query.offset() + rows.size()
                    : filters.isEmpty()
                            ? DailyCounts.count(snapshot, table, start, project, range)
                            : snapshot.count(table, project, filter, cap + 1);
            boolean capped = !filters.isEmpty() && total > cap;
            long shown = capped ? cap : total;

            ObjectNode reply = Json.object();
            reply.putArray("data")
                    .addAll(rows.stream()
                            .map(row -> row.json(query.fields(), Api.SIDESEAT))
                            .toList());
            reply.putObject("meta")
                    .put("page", page)
                    .put("limit", limit)
                    .put("total_items", shown)
                    .put("total_pages", (shown + limit - 1) / limit)
                    .put("total_capped", capped);
            return reply;
        }
    }

    private Sort sort(Parameters given) {
        Optional<String> camel = given.text("orderBy");
        Optional<String> order = given.text("order_by").or(() -> camel);
        if (order.isEmpty()) {
            return Sort.down(start);
        }
        String[] parts = order.get().split(":", 2);
        String direction = parts.length == 1 ? "desc" : parts[1].toLowerCase(Locale.ROOT);
        if (!direction.equals("asc") && !direction.equals("desc")) {
            throw ApiError.invalidValue("orderBy", order.get(), "a field, a colon, and asc or desc");
        }
        return conditions("orderBy").sort(parts[0], direction.equals("desc"));
    }

    private List<Filter> filters(Parameters given) {
        List<Filter> filters = new ArrayList<>();
        for (String name : quickFilters) {
            (name.equals("environment") ? given.list(name) : given.text(name).map(List::of))
                    .ifPresent(values -> filters.add(
                            conditions(name).of(name, FilterOperator.ANY_OF, Json.MAPPER.valueToTree(values))));
        }
        ConditionBuilder conditions = conditions("filters");
        for (JsonNode sent : given.jsonList("filters")) {
            Members filter = new Members(sent, "filters").only("type", "column", "operator", "value", "key");
            filter.text("type").filter(type -> !TYPES.contains(type)).ifPresent(type -> {
                throw ApiError.unknown("type", type, String.join(", ", TYPES), "filters");
            });
            String column = sent.path("column").asText()
                    + filter.text("key").map(key -> "." + key).orElse("");
            filters.add(conditions.of(
                    column, FilterOperator.of(sent.path("operator"), OPERATORS, "filters"), sent.path("value")));
        }
        return filters;
    }

    ConditionBuilder conditions(String parameter) {
        return new ConditionBuilder(table, Api.SIDESEAT, parameter);
    }
}
