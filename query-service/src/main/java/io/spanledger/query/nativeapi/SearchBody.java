package io.spanledger.query.nativeapi;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.filter.FilterTreeParser;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Sort;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the filter and the order from the body of a search. */
public final class SearchBody {
    private static final int MAX_SORTS = 8;
    private static final Map<String, FilterOperator> OPERATORS = Map.ofEntries(
            entry("eq", FilterOperator.EQUAL),
            entry("ne", FilterOperator.NOT_EQUAL),
            entry("gt", FilterOperator.GREATER),
            entry("gte", FilterOperator.AT_LEAST),
            entry("lt", FilterOperator.LESS),
            entry("lte", FilterOperator.AT_MOST),
            entry("in", FilterOperator.ANY_OF),
            entry("nin", FilterOperator.NONE_OF),
            entry("contains", FilterOperator.CONTAINS),
            entry("startsWith", FilterOperator.STARTS_WITH),
            entry("endsWith", FilterOperator.ENDS_WITH),
            entry("regex", FilterOperator.REGEX),
            entry("exists", FilterOperator.EXISTS),
            entry("between", FilterOperator.BETWEEN));
    private static final Map<String, Field> SEARCHABLE = new TreeMap<>(Map.of(
            "input",
            TraceFields.ALL_INPUTS,
            "input.prompt",
            TraceFields.ALL_INPUTS,
            "input.messages",
            TraceFields.ALL_INPUTS,
            "output",
            TraceFields.ALL_OUTPUTS,
            "output.content",
            TraceFields.ALL_OUTPUTS,
            "output.messages",
            TraceFields.ALL_OUTPUTS,
            "error.message",
            TraceFields.ERROR_MESSAGE,
            "output.error.message",
            TraceFields.ERROR_MESSAGE,
            "name",
            TraceFields.NAME));

    private SearchBody() {}

    public static Filter filter(Parameters body, int maxDepth) {
        ConditionBuilder conditions = TraceFilters.conditions("filters");
        Filter tree = new FilterTreeParser(conditions, maxDepth, leaf -> {
                    Members condition = new Members(leaf, "filters").only("field", "operator", "value");
                    return conditions.of(
                            condition.required("field"),
                            FilterOperator.of(leaf.path("operator"), OPERATORS, "filters"),
                            leaf.path("value"));
                })
                .read(body.json("filters"));
        TimeRange range = body.nested("time_range", times -> times.range("from", "to"));
        return Filter.all(range.on(TraceFields.START), tree, search(body));
    }

    public static List<Sort> sorts(Parameters body) {
        JsonNode sort = body.json("sort");
        List<JsonNode> keys =
                sort.isArray() ? sort.valueStream().toList() : sort.isMissingNode() ? List.of() : List.of(sort);
        if (keys.size() > MAX_SORTS) {
            throw ApiError.invalidValue("sort", keys.size() + " keys", "at most " + MAX_SORTS);
        }
        return keys.isEmpty()
                ? List.of(Sort.down(TraceFields.START))
                : keys.stream()
                        .map(key -> {
                            String field = new Members(key, "sort")
                                    .only("field", "order")
                                    .required("field");
                            return TraceFilters.conditions("sort")
                                    .sort(
                                            field,
                                            Parameters.of(Map.of(), key)
                                                    .choice("order", "asc", "desc")
                                                    .orElse("desc")
                                                    .equals("desc"));
                        })
                        .toList();
    }

    private static Filter search(Parameters body) {
        if (body.member("search").isTextual()) {
            return new TextSearch(body.member("search").asText(), "search").inTraces(TextSearch.ALL_OF_TRACE, true);
        }
        Parameters search = body.nested("search");
        List<Field> fields = search.list("fields")
                .map(names -> names.stream()
                        .map(name -> Optional.ofNullable(SEARCHABLE.get(name))
                                .orElseThrow(() -> ApiError.unknown(
                                        "field", name, String.join(", ", SEARCHABLE.keySet()), "search.fields")))
                        .distinct()
                        .toList())
                .orElse(TextSearch.ALL_OF_TRACE);
        boolean all = search.choice("operator", "and", "or").orElse("and").equals("and");
        Optional<String> query = search.text("query");
        search.refuseOthers();
        return query.map(text -> new TextSearch(text, "search.query").inTraces(fields, all))
                .orElse(Filter.all());
    }
}
