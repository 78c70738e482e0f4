package io.spanledger.query.metrics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.metric.Observations;
import io.spanledger.model.metric.PointSequence;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.store.access.Rights;
import io.spanledger.store.body.OriginText;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.filter.FieldValues;
import io.spanledger.store.filter.FilterPredicate;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Metric;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a metric that came over OTLP. Its points are streamed, so the memory depends on the answer alone. */
final class OtlpSeries {
    private static final Sql LATEST = Sql.of("""
        SELECT kind, temporality, monotonic, (SELECT body FROM contents WHERE project = m.project AND hash = description) AS description
        FROM unnest(:projects::integer[]) key CROSS JOIN LATERAL (
            SELECT * FROM metric_points WHERE project = key AND name = :name ORDER BY time DESC LIMIT 1) m ORDER BY time DESC LIMIT 1
        """);

    /** Each series begins with its last point before the range, and only its first row says whose it is. */
    private static final Sql POINTS = Sql.of("""
        WITH inside AS (SELECT * FROM metric_points
                        WHERE project = ANY(:projects::integer[]) AND name = :name AND kind = :kind AND time >= :from AND time < :to),
        points AS (SELECT * FROM inside UNION ALL
                   SELECT before.* FROM (SELECT DISTINCT project, series FROM inside WHERE temporality = 'cumulative') s
                   CROSS JOIN LATERAL (SELECT * FROM metric_points WHERE project = s.project AND name = :name AND series = s.series
                                       AND time < :from ORDER BY time DESC LIMIT 1) before)
        SELECT time, start_time, temporality, monotonic, value, count, CASE WHEN count IS NOT NULL THEN body END AS body, first,
               CASE WHEN first THEN coalesce(attributes, '{}')::text END AS attributes,
               CASE WHEN first THEN (SELECT id FROM projects WHERE key = p.project) END AS project_id,
               CASE WHEN first THEN (SELECT body FROM contents WHERE project = p.project AND hash = resource) END AS resource
        FROM (SELECT *, row_number() OVER (PARTITION BY project, series ORDER BY time) = 1 AS first FROM points
              WHERE abs(coalesce(value, count)) < 'Infinity') p
        ORDER BY project, series, time
        """);

    private final ReadTransaction transaction;
    private final CallFilter selected;
    private final Predicate<FieldValues> filter;
    private final TimeAxis axis;
    private final List<String> groupBy;
    private final Map<ObjectNode, Map<Instant, Observations>> cells = new HashMap<>();

    private int cellCount;
    private List<ObjectNode> groups = List.of();
    private PointSequence sequence = new PointSequence();

    OtlpSeries(ReadTransaction transaction, CallFilter selected, TimeAxis axis, List<String> groupBy) {
        this.transaction = transaction;
        this.selected = selected;
        filter = FilterPredicate.of(selected.filter(), Rights.EVERYTHING);
        this.axis = axis;
        this.groupBy = groupBy;
    }

    /** Empty if it ran out of time. */
    Optional<MetricSeries> read(String name, Optional<Aggregation> wanted) {
        Row latest = transaction
                .rows(LATEST.with("projects", selected.projects()).with("name", name))
                .stream()
                .findFirst()
                .orElseThrow(() -> ApiError.unknown(
                        "metric",
                        name,
                        Names.list(List.of(Metric.values())) + ", or a metric that was sent over OTLP",
                        "metrics"));
        String kind = latest.getString("kind");
        Aggregation how = wanted.orElse(kind.equals("sum") ? Aggregation.SUM : Aggregation.AVG);
        if (!transaction.forEach(
                POINTS.with("projects", selected.projects())
                        .with("name", name)
                        .with("kind", kind)
                        .with("from", axis.during().from())
                        .with("to", axis.during().to()),
                row -> add(row, kind, how.isPercentile()))) {
            return Optional.empty();
        }
        MetricSeries lines = new MetricSeries(OriginText.unit(latest.getString("description")), how);
        cells.forEach(
                (group, buckets) -> buckets.forEach((time, cell) -> lines.put(group, time, aggregate(cell, how))));
        return Optional.of(lines);
    }

    private void add(Row row, String kind, boolean keepBuckets) {
        if (row.getBoolean("first")) {
            sequence = new PointSequence();
            groups = groupsOf(row);
        }
        Instant time = Database.time(row, "time");
        Instant bucket = axis.interval().floor(time);
        Long count = row.getLong("count");
        double value = requireNonNullElse(row.getDouble("value"), 0.0);
        boolean cumulative = "cumulative".equals(row.getString("temporality"));
        Observations point = count != null
                ? Observations.distribution(
                        count, value, kind, row.getBuffer("body").getBytes())
                : Observations.one(value, false);
        Instant start = Database.time(row, "start_time");
        Observations added = count == null && (kind.equals("gauge") || (cumulative && !row.getBoolean("monotonic")))
                ? sequence.level(bucket, value, keepBuckets)
                : cumulative
                        ? sequence.increase(start, time, point, keepBuckets)
                        : count == null ? Observations.one(value, keepBuckets) : point;
        if (added != null && !time.isBefore(axis.during().from())) {
            for (ObjectNode group : groups) {
                cells.computeIfAbsent(group, key -> new HashMap<>())
                        .computeIfAbsent(bucket, key -> newCell())
                        .add(added);
            }
        }
    }

    private static @Nullable BigDecimal aggregate(Observations cell, Aggregation how) {
        double value = switch (how) {
            case SUM -> cell.total();
            case COUNT -> (double) cell.count();
            case AVG -> cell.mean();
            case MIN -> cell.min();
            case MAX -> cell.max();
            default -> cell.percentile(how.fraction());
        };
        return Double.isFinite(value) ? Money.plain(BigDecimal.valueOf(value).round(new MathContext(15))) : null;
    }

    private Observations newCell() {
        if (++cellCount > MetricSeries.MAX_VALUES) {
            throw MetricSeries.tooMany();
        }
        return new Observations();
    }

    /** None if the filters leave the series out. */
    private List<ObjectNode> groupsOf(Row row) {
        ObjectNode attributes = Values.toJson(OriginText.resourceAttributes(row.getString("resource")))
                .put("project", row.getString("project_id"))
                .setAll((ObjectNode) Json.parseOrMissing(row.getString("attributes")));
        ObjectNode group = Json.object();
        groupBy.forEach(word -> group.put(word, value(attributes, word)));
        return filter.test(field -> filterValue(attributes, field))
                ? Stream.of(Json.object(), group).distinct().toList()
                : List.of();
    }

    private static @Nullable Object filterValue(ObjectNode attributes, Field field) {
        String value = value(attributes, Dimension.of(field).key());
        return value != null && field.type() == FieldType.TEXTS ? List.of(value) : value;
    }

    private static @Nullable String value(ObjectNode attributes, String word) {
        return Stream.concat(
                        Stream.of(word),
                        Dimension.named(word).stream().flatMap(dimension -> dimension.attributes().stream()))
                .filter(attributes::hasNonNull)
                .findFirst()
                .map(key -> attributes.get(key).asText())
                .orElse(null);
    }
}
