package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.totals.Aggregation;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One metric over time: for everything, and for each group. */
final class MetricSeries {
    /** Of one metric, in all of its groups. */
    static final int MAX_VALUES = 100_000;

    private final String unit;
    private final Aggregation aggregation;
    private final NavigableMap<Instant, BigDecimal> whole = new TreeMap<>();
    private final Map<ObjectNode, NavigableMap<Instant, BigDecimal>> groups = new HashMap<>();

    MetricSeries(String unit, Aggregation aggregation) {
        this.unit = unit;
        this.aggregation = aggregation;
    }

    static ApiError tooMany() {
        return new ApiError(
                ErrorCode.INVALID_PARAMETER,
                "The groups would have more points together than the limit of " + MAX_VALUES,
                "Group by less, filter, or choose a longer interval",
                "group_by");
    }

    /** No dimensions stand for everything. */
    void put(ObjectNode dimensions, Instant time, @Nullable BigDecimal value) {
        if (value != null) {
            (dimensions.isEmpty() ? whole : groups.computeIfAbsent(dimensions, key -> new TreeMap<>()))
                    .put(time, value);
        }
    }

    ObjectNode json(TimeAxis axis, GapFill gaps, boolean grouped) {
        if (gaps.how() != null && (long) groups.size() * axis.starts().size() > MAX_VALUES) {
            throw tooMany();
        }
        ObjectNode json = gaps.series(axis, whole).put("unit", unit).put("aggregation", aggregation.key());
        if (grouped) {
            ArrayNode list = json.putArray("groups");
            groups.entrySet().stream()
                    .sorted(Comparator.comparing(group -> group.getKey().toString()))
                    .forEach(group -> list.addObject()
                            .<ObjectNode>set("dimensions", group.getKey())
                            .setAll(gaps.series(axis, group.getValue())));
        }
        return json;
    }
}
