package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the filter parameters of the trace list. */
public final class TraceFilters {
    private static final Map<String, String> BOUNDED =
            Map.of("duration", "duration_ms", "cost", "cost.amount", "tokens", "usage.total_tokens");

    private final Parameters given;
    private final List<Filter> parts = new ArrayList<>();

    private TraceFilters(Parameters given) {
        this.given = given;
    }

    public static Filter of(Parameters given) {
        return new TraceFilters(given).read();
    }

    private Filter read() {
        parts.add(given.range("from", "to").on(TraceFields.START));
        for (String name : List.of(
                "trace_id",
                "name",
                "status",
                "user_id",
                "session_id",
                "environment",
                "version",
                "team",
                "department",
                "operation_type",
                "finish_reason")) {
            add(name, name, FilterOperator.EQUAL);
        }
        if (given.text("status").filter("error"::equalsIgnoreCase).isPresent()) {
            // Says the same in the form that has an index.
            parts.add(Filter.equal(TraceFields.FAILED, true));
        }
        list("provider", FilterOperator.ANY_OF);
        list("model", FilterOperator.ANY_OF);
        list("tags", FilterOperator.ALL_OF);
        new TreeMap<>(BOUNDED).forEach((name, field) -> {
            add("min_" + name, field, FilterOperator.AT_LEAST);
            add("max_" + name, field, FilterOperator.AT_MOST);
        });
        given.text("search")
                .ifPresent(query -> parts.add(new TextSearch(query, "search").inTraces(TextSearch.ALL_OF_TRACE, true)));
        return new Filter.All(parts);
    }

    private void add(String parameter, String field, FilterOperator check) {
        given.text(parameter)
                .ifPresent(value -> parts.add(conditions(parameter).of(field, check, TextNode.valueOf(value))));
    }

    private void list(String name, FilterOperator check) {
        given.list(name)
                .ifPresent(values -> parts.add(conditions(name).of(name, check, Json.MAPPER.valueToTree(values))));
    }

    static ConditionBuilder conditions(String parameter) {
        return new ConditionBuilder(TraceFields.TABLE, Api.NATIVE, parameter);
    }
}
