package io.spanledger.query.langfuse;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.request.Members;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.JoinedAggregate;
import io.spanledger.store.plan.Measure;
import io.spanledger.store.totals.Aggregation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads measures and dimensions. */
final class Rollups {
    private static final int MAX_COLUMNS = 64;
    private static final int MAX_DIMENSIONS = 8;
    private static final String OF_COST = "sum avg min max p50 p95 p99";
    private static final String OF_TIME = "avg min max p50 p75 p90 p95 p99";
    private static final String OF_TOKENS = "sum avg max";

    private static final Map<String, Kind> MEASURES = new TreeMap<>(Map.of(
            "count", new Kind(SpanFields.ID, "count"),
            "totalCost", new Kind(SpanFields.COST, OF_COST),
            "inputCost", new Kind(SpanFields.INPUT_COST, OF_COST),
            "outputCost", new Kind(SpanFields.OUTPUT_COST, OF_COST),
            "traceCost", new Kind(SpanFields.COST, "sum"),
            "latency", new Kind(SpanFields.DURATION, OF_TIME),
            "timeToFirstToken", new Kind(SpanFields.FIRST_TOKEN_MILLIS, OF_TIME),
            "totalTokens", new Kind(SpanFields.TOKENS, OF_TOKENS),
            "inputTokens", new Kind(SpanFields.INPUT_TOKENS, OF_TOKENS),
            "outputTokens", new Kind(SpanFields.OUTPUT_TOKENS, OF_TOKENS)));

    private final List<JoinedAggregate> rollups = new ArrayList<>();
    private final Map<String, Field> columns = new LinkedHashMap<>();

    private record Kind(Field field, String aggregations) {}

    /**
     * A measure as it was asked for.
     *
     * @param name its alias, or else dimensions, measure and aggregation with underscores between
     * @param plainName its name in a reply of groups: {@code total_cost_sum}, or {@code count}
     */
    record Column(String name, String plainName, Measure measure) {}

    /** Rollups cover the time range, whatever else the rows are filtered by. Those with the same dimensions share a scan. */
    Rollups(List<JsonNode> sent, String project, Filter timeRange) {
        Map<Set<Field>, List<Column>> byKey = new LinkedHashMap<>();
        for (JsonNode one : sent) {
            Members rollup = new Members(one, "rollups").only("measures", "dimensions");
            List<String> dimensions =
                    rollup.list("dimensions").stream().map(JsonNode::asText).toList();
            byKey.computeIfAbsent(new LinkedHashSet<>(dimensions(dimensions)), key -> new ArrayList<>())
                    .addAll(measures(rollup.list("measures"), dimensions));
        }
        if (byKey.size() > MAX_DIMENSIONS
                || byKey.values().stream().mapToInt(List::size).sum() > MAX_COLUMNS) {
            throw ApiError.invalidValue(
                    "rollups",
                    sent.size() + " rollups",
                    "at most " + MAX_DIMENSIONS + " groupings and " + MAX_COLUMNS + " measures");
        }
        byKey.forEach((dimensions, measures) -> {
            JoinedAggregate rollup = new JoinedAggregate(
                    rollups.size() + 1,
                    new Grouping(
                            SpanFields.TABLE,
                            project,
                            timeRange,
                            List.copyOf(dimensions),
                            measures.stream().map(Column::measure).toList()));
            rollups.add(rollup);
            for (int i = 0; i < measures.size(); i++) {
                String name = measures.get(i).name();
                if (SpanFields.TABLE.named(Api.LANGFUSE, name).findAny().isPresent()
                        || columns.put(name, rollup.columns().get(i)) != null) {
                    throw ApiError.invalidValue("rollups", name, "a name that no field and no other measure has");
                }
            }
        });
    }

    List<JoinedAggregate> all() {
        return rollups;
    }

    Map<String, Field> columns() {
        return columns;
    }

    static List<Field> dimensions(List<String> names) {
        if (names.size() > MAX_DIMENSIONS) {
            throw ApiError.invalidValue("dimensions", names.size() + " dimensions", "at most " + MAX_DIMENSIONS);
        }
        ConditionBuilder conditions = new ConditionBuilder(SpanFields.TABLE, Api.LANGFUSE, "dimensions");
        return names.stream()
                .map(name -> conditions.find(
                        name,
                        FieldType.TEXT,
                        field -> field.type().isSortable()
                                && field.type() != FieldType.TIME
                                && field != SpanFields.ID
                                && field.key() == null))
                .toList();
    }

    static List<Column> measures(List<JsonNode> sent, List<String> dimensions) {
        if (sent.isEmpty() || sent.size() > MAX_COLUMNS) {
            throw ApiError.invalidValue("measures", sent.size() + " measures", "from 1 to " + MAX_COLUMNS);
        }
        return sent.stream()
                .map(one -> measure(new Members(one, "measures").only("measure", "aggregation", "alias"), dimensions))
                .toList();
    }

    private static Column measure(Members sent, List<String> dimensions) {
        String name = sent.required("measure");
        String aggregation = sent.required("aggregation");
        Kind kind = MEASURES.get(name);
        if (kind == null) {
            throw ApiError.unknown("measure", name, String.join(", ", MEASURES.keySet()), "measures");
        }
        if (!Arrays.asList(kind.aggregations().split(" ")).contains(aggregation)) {
            throw ApiError.unknown(
                    "aggregation of " + name, aggregation, kind.aggregations().replace(" ", ", "), "measures");
        }
        if (name.equals("traceCost") && !dimensions.equals(List.of("traceId"))) {
            throw ApiError.invalidValue(
                    "dimensions", String.join(",", dimensions), "traceId alone, for the measure traceCost");
        }
        String systematic =
                Stream.concat(dimensions.stream(), Stream.of(name, aggregation)).collect(joining("_"));
        String plain = name.equals("count")
                ? name
                : name.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT) + "_" + aggregation;
        return new Column(
                sent.text("alias").orElse(systematic),
                sent.text("alias").orElse(plain),
                new Measure(kind.field(), Aggregation.valueOf(aggregation.toUpperCase(Locale.ROOT))));
    }
}
