package io.spanledger.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.metrics.v1.AggregationTemporality;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.spanledger.model.otlp.Times;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OtlpMetricsIT {
    private static final AggregationTemporality CUMULATIVE = AggregationTemporality.AGGREGATION_TEMPORALITY_CUMULATIVE;

    private final Client client;
    private final String project;

    OtlpMetricsIT(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        Metric.Builder counter = Metric.newBuilder().setName("jobs").setUnit("{job}");
        // It falls once, and once starts anew and passes its old value.
        counter.getSumBuilder()
                .setIsMonotonic(true)
                .setAggregationTemporality(CUMULATIVE)
                .addDataPoints(point(-900, -30, 100, "a"))
                .addDataPoints(point(-900, 30, 110, "a"))
                .addDataPoints(point(-900, 90, 4, "a"))
                .addDataPoints(point(100, 150, 9, "a"))
                .addDataPoints(point(10, 20, 1, "b"));
        Metric.Builder gauge = Metric.newBuilder().setName("queue");
        gauge.getGaugeBuilder()
                .addDataPoints(point(0, 10, 2, "a"))
                .addDataPoints(point(0, 20, 4, "a"))
                .addDataPoints(point(0, 20, 9, "b"))
                .addDataPoints(point(0, 70, Double.NaN, "b"));
        Metric.Builder histogram = Metric.newBuilder().setName("wait");
        histogram
                .getHistogramBuilder()
                .setAggregationTemporality(CUMULATIVE)
                .addDataPoints(spread(30, 50, 10, 0))
                .addDataPoints(spread(90, 200, 10, 10));
        Metric.Builder exponential = Metric.newBuilder().setName("size");
        exponential
                .getExponentialHistogramBuilder()
                .setAggregationTemporality(AggregationTemporality.AGGREGATION_TEMPORALITY_DELTA)
                .addDataPointsBuilder()
                .setTimeUnixNano(nanos(5))
                .setCount(4)
                .setSum(48)
                .getPositiveBuilder()
                .setOffset(3)
                .addBucketCounts(4);
        ExportMetricsServiceRequest.Builder request = ExportMetricsServiceRequest.newBuilder();
        List.of(counter, gauge, histogram, exponential)
                .forEach(request.addResourceMetricsBuilder().addScopeMetricsBuilder()::addMetrics);
        client.export(project, "metrics", request.build().toByteArray());
        client.awaitWritten();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "jobs||/values|[11,4,9]",
                "jobs||/unit|\"{job}\"",
                "jobs|&model=b|/values|[1]",
                "jobs|&group_by=model|/groups/0/values|[10,4,9]",
                "queue||/values|[5]",
                "queue|&aggregation=sum|/values|[13]",
                "queue|&aggregation=max|/values|[9]",
                "wait||/values|[5,15]",
                "wait|&aggregation=count|/values|[10,10]",
                "wait|&aggregation=p50|/values|[5,15]",
                "size|&aggregation=p75|/values|[14]"
            })
    void eachKindIsASeries(String metric, String more, String pointer, String expected) {
        assertThat(client.get("/metrics?from=2026-03-02&to=2026-03-02T00:05Z&interval=1m&project_id=" + project
                                + "&metrics=" + metric + Objects.toString(more, ""))
                        .data()
                        .at("/metrics/" + metric + pointer))
                .hasToString(expected);
    }

    private static NumberDataPoint.Builder point(int start, int second, double value, String model) {
        return NumberDataPoint.newBuilder()
                .setStartTimeUnixNano(nanos(start))
                .setTimeUnixNano(nanos(second))
                .setAsDouble(value)
                .addAllAttributes(TestTrace.attributes("gen_ai.request.model", model));
    }

    private static HistogramDataPoint.Builder spread(int second, double sum, long upToTen, long upToTwenty) {
        return HistogramDataPoint.newBuilder()
                .setStartTimeUnixNano(nanos(0))
                .setTimeUnixNano(nanos(second))
                .setSum(sum)
                .setCount(upToTen + upToTwenty)
                .addAllExplicitBounds(List.of(10.0, 20.0))
                .addAllBucketCounts(List.of(upToTen, upToTwenty, 0L));
    }

    private static long nanos(int second) {
        return Times.nanos(Instant.parse("2026-03-02T00:00:00Z").plusSeconds(second));
    }
}
