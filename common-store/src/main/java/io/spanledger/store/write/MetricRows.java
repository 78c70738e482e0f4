package io.spanledger.store.write;

import io.spanledger.model.otlp.MetricPoint;
import java.util.List;
import java.util.UUID;

/**
 * The points of one metric, ready to be written.
 *
 * @param description the metric without its points, as a content, as are the resource and the scope
 */
public record MetricRows(
        long receivedAt, String name, UUID description, UUID resource, UUID scope, List<MetricPoint> points)
        implements ReceivedItem {}
