package io.spanledger.store.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.otlp.MetricPoint;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** The table {@code metric_points}. Of two points of one series and time, the one received last wins. */
public final class MetricWriter extends SignalWriter<MetricRows> {
    private static final StagingTable STAGED = new StagingTable("metric_points");

    private static final Sql UPSERT = Sql.of("""
        INSERT INTO metric_points SELECT * FROM staged_metric_points ORDER BY series, time
        ON CONFLICT (project, series, time) DO UPDATE SET :values WHERE excluded.received_at >= metric_points.received_at
        """)
            .with(
                    "values",
                    StagingTable.overwrite(List.of(
                            "start_time", "received_at", "description", "monotonic", "value", "count", "body")));

    public MetricWriter(DataSource database) {
        super(database);
    }

    private record Point(MetricRows metric, MetricPoint sent) {
        Instant time() {
            return Times.ofNanos(sent.timeNanos() != 0 ? sent.timeNanos() : metric.receivedAt())
                    .truncatedTo(ChronoUnit.MICROS);
        }

        UUID series() {
            List<KeyValue> sorted = sent.attributes().stream()
                    .sorted(Comparator.comparing(KeyValue::getKey))
                    .toList();
            return Digests.id(Json.array()
                    .add(metric.name())
                    .add(sent.kind())
                    .add(sent.temporality())
                    .add(metric.resource().toString())
                    .add(metric.scope().toString())
                    .add(Values.toJson(sorted))
                    .toString()
                    .getBytes(UTF_8));
        }
    }

    @Override
    public List<RejectedItem<MetricRows>> write(String projectId, List<MetricRows> items, Pieces pieces)
            throws SQLException {
        return inTransaction(projectId, items, (transaction, current) -> write(transaction, current, pieces));
    }

    private static List<RejectedItem<MetricRows>> write(
            ProjectTransaction transaction, List<MetricRows> metrics, Pieces pieces) throws SQLException {
        Columns<Point> columns = new Columns<Point>()
                .add("project", (point, out) -> out.int4(transaction.project()))
                .add("series", (point, out) -> out.uuid(point.series()))
                .add("time", (point, out) -> out.timestamp(point.time()))
                .add("start_time", (point, out) -> out.timestamp(Times.ofNanos(point.sent.startNanos())))
                .add("received_at", (point, out) -> out.int8(point.metric.receivedAt()))
                .add("name", (point, out) -> out.text(point.metric.name()))
                .add("description", (point, out) -> out.uuid(point.metric.description()))
                .add("resource", (point, out) -> out.uuid(point.metric.resource()))
                .add("scope", (point, out) -> out.uuid(point.metric.scope()))
                .add("kind", (point, out) -> out.text(point.sent.kind()))
                .add("temporality", (point, out) -> out.text(point.sent.temporality()))
                .add("monotonic", (point, out) -> out.bool(point.sent.monotonic()))
                .add("value", (point, out) -> out.float8(point.sent.value()))
                .add("count", (point, out) -> out.int8(point.sent.count()))
                .add("attributes", (point, out) -> out.jsonb(Values.toJson(point.sent.attributes())))
                .add("body", (point, out) -> out.bytes(point.sent.sent().toByteString()));
        Map<List<Object>, Point> latest = new HashMap<>();
        metrics.stream()
                .sorted(Comparator.comparingLong(MetricRows::receivedAt))
                .flatMap(metric -> metric.points().stream().map(point -> new Point(metric, point)))
                .forEach(point -> latest.put(List.of(point.series(), point.time()), point));

        STAGED.load(transaction, columns, latest.values());
        transaction.execute(UPSERT);
        ContentTables.addContents(
                transaction,
                metrics.stream().flatMap(metric -> Stream.of(metric.description(), metric.resource(), metric.scope())),
                pieces);
        return List.of();
    }
}
