package io.spanledger.store.normalize;

import io.opentelemetry.proto.metrics.v1.Metric;
import io.spanledger.model.otlp.MetricPoint;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.text.Texts;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemDecoder;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.store.write.MetricRows;
import java.util.List;

/** Divides a metric into its points and what they share. */
public final class MetricNormalizer implements Normalizer<MetricRows> {
    private final ItemDecoder decoder = new ItemDecoder();

    @Override
    public MetricRows normalize(
            Item item, long receivedAt, Redaction redaction, List<OwnDimension> dimensions, BatchContents contents)
            throws MalformedRequest {
        Origin origin = redaction.metricOrigin(decoder.origin(item));
        Metric metric = redaction.metric(ItemDecoder.repaired(item.body(), Metric.getDefaultInstance()));
        return new MetricRows(
                receivedAt,
                Texts.clip(metric.getName(), SpanNormalizer.MAX_NAME),
                contents.origin(metric.toBuilder().clearData().build()),
                contents.origin(origin.resource()),
                contents.origin(origin.scope()),
                MetricPoint.of(metric));
    }
}
