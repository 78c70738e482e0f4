package io.spanledger.store.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.otlp.MetricPoint;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.store.copy.Columns;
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
    List<RejectedItem<MetricRows>> write(ProjectTransaction change, List<MetricRows> metrics, Pieces pieces)
            throws SQLException {
        Columns<Point> columns = new Columns<Point>()
                .add("project", (point, out) -> out.int4(change.project()))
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

        change.execute(change.stage("metric_points", columns, latest.values())
                + "ORDER BY series, time ON CONFLICT (project, series, time) DO UPDATE SET "
                + Stream.of("start_time", "received_at", "description", "monotonic", "value", "count", "body")
                        .map(name -> name + " = excluded." + name)
                        .collect(joining(", "))
                + " WHERE excluded.received_at >= metric_points.received_at");
        ContentTables.addContents(
                change,
                metrics.stream().flatMap(metric -> Stream.of(metric.description(), metric.resource(), metric.scope())),
                pieces);
        return List.of();
    }
}
