package io.spanledger.query.metrics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.metric.Observations;
import io.spanledger.model.metric.PointSequence;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.store.body.OriginText;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a metric that came over OTLP. Its points are streamed, so the memory depends on the answer alone. */
final class OtlpSeries {
    /** The attributes that stand for a dimension, the first one present. */
    private static final Map<Dimension, List<String>> ATTRIBUTES = Map.of(
            Dimension.PROVIDER,
            List.of("gen_ai.provider.name", "gen_ai.system"),
            Dimension.MODEL,
            List.of("gen_ai.response.model", "gen_ai.request.model"),
            Dimension.ENVIRONMENT,
            List.of("deployment.environment.name", "deployment.environment"),
            Dimension.OPERATION,
            List.of("gen_ai.operation.name"),
            Dimension.ERROR_TYPE,
            List.of("error.type"),
            Dimension.VERSION,
            List.of("service.version"),
            Dimension.USER,
            List.of("user.id"),
            Dimension.SESSION,
            List.of("session.id"));

    private static final String LATEST = """
        SELECT kind, temporality, monotonic, (SELECT body FROM contents WHERE project = m.project AND hash = description) AS description
        FROM unnest($1::integer[]) key CROSS JOIN LATERAL (
            SELECT * FROM metric_points WHERE project = key AND name = $2 ORDER BY time DESC LIMIT 1) m ORDER BY time DESC LIMIT 1
        """;

    /** Each series begins with its last point before the range, and only its first row says whose it is. */
    private static final String POINTS = """
        WITH inside AS (SELECT * FROM metric_points
                        WHERE project = ANY($1::integer[]) AND name = $2 AND kind = $3 AND time >= $4 AND time < $5),
        points AS (SELECT * FROM inside UNION ALL
                   SELECT before.* FROM (SELECT DISTINCT project, series FROM inside WHERE temporality = 'cumulative') s
                   CROSS JOIN LATERAL (SELECT * FROM metric_points WHERE project = s.project AND name = $2 AND series = s.series
                                       AND time < $4 ORDER BY time DESC LIMIT 1) before)
        SELECT time, start_time, temporality, monotonic, value, count, CASE WHEN count IS NOT NULL THEN body END AS body, first,
               CASE WHEN first THEN coalesce(attributes, '{}')::text END AS attributes,
               CASE WHEN first THEN (SELECT id FROM projects WHERE key = p.project) END AS project_id,
               CASE WHEN first THEN (SELECT body FROM contents WHERE project = p.project AND hash = resource) END AS resource
        FROM (SELECT *, row_number() OVER (PARTITION BY project, series ORDER BY time) = 1 AS first FROM points
              WHERE abs(coalesce(value, count)) < 'Infinity') p
        ORDER BY project, series, time
        """;

    private final ReadTransaction transaction;
    private final CallFilter selected;
    private final TimeAxis axis;
    private final List<String> groupBy;
    private final Map<ObjectNode, Map<Instant, Observations>> cells = new HashMap<>();

    private int cellCount;
    private List<ObjectNode> groups = List.of();
    private PointSequence sequence = new PointSequence();

    OtlpSeries(ReadTransaction transaction, CallFilter selected, TimeAxis axis, List<String> groupBy) {
        this.transaction = transaction;
        this.selected = selected;
        this.axis = axis;
        this.groupBy = groupBy;
    }

    /** Empty if it ran out of time. */
    Optional<MetricSeries> read(String name, Optional<Aggregation> wanted) {
        Row latest = transaction.rows(Sql.positioned(LATEST, selected.projects(), name)).stream()
                .findFirst()
                .orElseThrow(() -> ApiError.unknown(
                        "metric",
                        name,
                        Names.list(List.of(Metric.values())) + ", or a metric that was sent over OTLP",
                        "metrics"));
        String kind = latest.getString("kind");
        Aggregation how = wanted.orElse(kind.equals("sum") ? Aggregation.SUM : Aggregation.AVG);
        if (!transaction.forEach(
                Sql.positioned(
                        POINTS,
                        selected.projects(),
                        name,
                        kind,
                        axis.during().from(),
                        axis.during().to()),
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
        return selected.filters().entrySet().stream()
                        .allMatch(filter -> filter.getValue()
                                .contains(String.valueOf(
                                        value(attributes, filter.getKey().key()))))
                ? Stream.of(Json.object(), group).distinct().toList()
                : List.of();
    }

    private static @Nullable String value(ObjectNode attributes, String word) {
        return Stream.concat(
                        Stream.of(word),
                        Dimension.named(word).stream()
                                .flatMap(dimension ->
                                        ATTRIBUTES.getOrDefault(dimension, List.of(dimension.key())).stream()))
                .filter(attributes::hasNonNull)
                .findFirst()
                .map(key -> attributes.get(key).asText())
                .orElse(null);
    }
}
