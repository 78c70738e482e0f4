package io.spanledger.query.langfuse;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.content.Side;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.filter.FilterTreeParser;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.filter.Filter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads the three ways to filter observations. For each field, {@code filter} wins over plain parameters, and those over {@code rawFilters}. */
final class ObservationFilters {
    private static final Map<String, FilterOperator> ORDERED = Map.of(
            ">",
            FilterOperator.GREATER,
            "<",
            FilterOperator.LESS,
            ">=",
            FilterOperator.AT_LEAST,
            "<=",
            FilterOperator.AT_MOST);
    private static final Map<String, FilterOperator> NUMBER = plus(ORDERED, Map.of("=", FilterOperator.EQUAL));
    private static final Map<String, FilterOperator> STRING = Map.of(
            "=",
            FilterOperator.EQUAL,
            "contains",
            FilterOperator.CONTAINS,
            "does not contain",
            FilterOperator.NOT_CONTAINS,
            "starts with",
            FilterOperator.STARTS_WITH,
            "ends with",
            FilterOperator.ENDS_WITH,
            "matches",
            FilterOperator.WORDS);
    private static final Map<String, FilterOperator> OPTIONS =
            Map.of("any of", FilterOperator.ANY_OF, "none of", FilterOperator.NONE_OF);
    private static final Map<String, Map<String, FilterOperator>> BY_TYPE = new TreeMap<>(Map.ofEntries(
            entry("datetime", ORDERED),
            entry("number", NUMBER),
            entry("numberObject", NUMBER),
            entry("string", STRING),
            entry("stringObject", STRING),
            entry("stringOptions", OPTIONS),
            entry("categoryOptions", OPTIONS),
            entry("arrayOptions", plus(OPTIONS, Map.of("all of", FilterOperator.ALL_OF))),
            entry("boolean", Map.of("=", FilterOperator.EQUAL, "<>", FilterOperator.NOT_EQUAL)),
            entry("null", Map.of("is null", FilterOperator.IS_NULL, "is not null", FilterOperator.IS_NOT_NULL))));
    private static final Map<String, FilterOperator> ANY_TYPE = BY_TYPE.values().stream()
            .reduce(
                    Map.of(
                            "!=",
                            FilterOperator.NOT_EQUAL,
                            "in",
                            FilterOperator.ANY_OF,
                            "not in",
                            FilterOperator.NONE_OF),
                    ObservationFilters::plus);
    private static final List<String> PLAIN = List.of(
            "name",
            "userId",
            "sessionId",
            "type",
            "traceId",
            "level",
            "parentObservationId",
            "version",
            "isRootObservation");

    private final Map<String, Field> rollups;
    private final List<Filter> filters = new ArrayList<>();
    private final List<ContentCondition> onContent = new ArrayList<>();

    /** What a stronger form has decided: a field, or one side of a range. */
    private final Set<String> decided = new HashSet<>();

    private final Set<String> deciding = new HashSet<>();

    ObservationFilters(Parameters given, TimeRange range, Map<String, Field> rollups, int maxDepth) {
        this.rollups = rollups;
        ConditionBuilder typed = conditions("filter");
        given.jsonList("filter").forEach(one -> filters.add(leaf(one, typed, true)));
        decided.addAll(deciding);

        for (String name : PLAIN) {
            given.text(name).ifPresent(value -> plain(name, name, FilterOperator.EQUAL, TextNode.valueOf(value)));
        }
        given.list("environment")
                .ifPresent(values ->
                        plain("environment", "environment", FilterOperator.ANY_OF, Json.MAPPER.valueToTree(values)));
        Optional.ofNullable(range.from())
                .ifPresent(from -> plain(
                        "fromStartTime", "startTime", FilterOperator.AT_LEAST, TextNode.valueOf(from.toString())));
        Optional.ofNullable(range.to())
                .ifPresent(
                        to -> plain("toStartTime", "startTime", FilterOperator.LESS, TextNode.valueOf(to.toString())));
        given.flag("topLevelOnly")
                .filter(only -> only)
                .ifPresent(only ->
                        plain("topLevelOnly", "isRootObservation", FilterOperator.EQUAL, TextNode.valueOf("true")));
        given.flag("highlightedOnly")
                .filter(only -> only)
                .ifPresent(only -> filters.add(Filter.equal(SpanFields.HIGHLIGHTED, true)));
        decided.addAll(deciding);

        ConditionBuilder raw = conditions("rawFilters");
        JsonNode tree = given.json("rawFilters");
        Set<JsonNode> topLevel = Collections.newSetFromMap(new IdentityHashMap<>());
        (tree.isArray() ? tree : tree.has("and") ? tree.get("and") : List.of(tree)).forEach(topLevel::add);
        filters.add(new FilterTreeParser(raw, maxDepth, one -> leaf(one, raw, topLevel.contains(one))).read(tree));
    }

    Filter filter() {
        return new Filter.All(filters);
    }

    List<ContentCondition> onContent() {
        return onContent;
    }

    private void plain(String parameter, String field, FilterOperator check, JsonNode value) {
        if (!isOverridden(field, check)) {
            filters.add(conditions(parameter).of(field, check, value));
        }
    }

    /** Takes both the shipped form, with a type and a column, and the proposed one, with a field and an op. */
    private Filter leaf(JsonNode sent, ConditionBuilder conditions, boolean topLevel) {
        String parameter = conditions.parameter();
        Members condition =
                new Members(sent, parameter).only("type", "column", "field", "operator", "op", "value", "key");
        Optional<String> type = condition.text("type");
        Map<String, FilterOperator> operators = type.isEmpty() ? ANY_TYPE : BY_TYPE.get(type.get());
        if (operators == null) {
            throw ApiError.unknown("type", type.orElseThrow(), String.join(", ", BY_TYPE.keySet()), parameter);
        }
        FilterOperator check = FilterOperator.of(sent.path(sent.has("op") ? "op" : "operator"), operators, parameter);
        String column = condition.text("field").orElseGet(() -> condition.required("column"))
                + condition.text("key").map(key -> "." + key).orElse("");
        if (column.equals("input") || column.equals("output")) {
            if (!topLevel) {
                throw conditions.invalid(
                        "A condition on '" + column + "' cannot stand within 'or' or 'not'", "Put it at the top level");
            }
            ContentCondition content = ContentCondition.of(
                    column.equals("input") ? Side.INPUT : Side.OUTPUT,
                    check,
                    condition.text("value").orElse(""),
                    conditions);
            onContent.add(content);
            return content.candidates();
        }
        Filter filter = type.filter("numberObject"::equals).isPresent()
                ? conditions.of(
                        conditions.find(column, FieldType.DECIMAL, field -> true), column, check, sent.path("value"))
                : conditions.of(column, check, sent.path("value"));
        return topLevel && isOverridden(column, check) ? Filter.all() : filter;
    }

    private boolean isOverridden(String field, FilterOperator check) {
        String aspect = field
                + switch (check) {
                    case GREATER, AT_LEAST -> " from";
                    case LESS, AT_MOST -> " to";
                    default -> "";
                };
        deciding.add(aspect);
        return decided.contains(aspect);
    }

    private ConditionBuilder conditions(String parameter) {
        return new ConditionBuilder(SpanFields.TABLE, Api.LANGFUSE, parameter).with(rollups);
    }

    private static Map<String, FilterOperator> plus(
            Map<String, FilterOperator> some, Map<String, FilterOperator> more) {
        Map<String, FilterOperator> all = new HashMap<>(some);
        all.putAll(more);
        return all;
    }
}
