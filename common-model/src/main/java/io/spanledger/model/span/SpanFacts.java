package io.spanledger.model.span;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.money.SentCost;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.Usage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the dialects read from one span: all that is indexed or summed.
 *
 * @param usage what the span itself reports, which may restate its descendants
 * @param metadata the application's own keys, each with a string, a number or a boolean
 */
public record SpanFacts(
        SpanType type,
        boolean failed,
        Labels labels,
        Usage usage,
        @Nullable SentCost sentCost,
        @Nullable Duration timeToFirstToken,
        List<String> tags,
        Map<String, JsonNode> metadata,
        PriceFactors factors,
        CountingHints hints) {

    public SpanFacts withLabels(Labels others) {
        return new SpanFacts(type, failed, others, usage, sentCost, timeToFirstToken, tags, metadata, factors, hints);
    }

    /** Whether the span states an amount of any kind. */
    public boolean reportsUsage() {
        return !usage.isEmpty() || sentCost != null;
    }
}
