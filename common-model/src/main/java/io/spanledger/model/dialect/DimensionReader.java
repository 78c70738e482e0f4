package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.span.Placeholders;
import io.spanledger.model.span.SpanFacts;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what one span says of a project's own dimensions: in its attributes, its SDK's metadata, or its resource. */
final class DimensionReader {
    private DimensionReader() {}

    /** The facts with the values among their labels. */
    static SpanFacts addTo(SpanFacts facts, SentSpan span, List<ContentKey> content, List<OwnDimension> dimensions) {
        if (dimensions.isEmpty()) {
            return facts;
        }
        Map<String, String> values = new TreeMap<>();
        for (OwnDimension dimension : dimensions) {
            List<String> keys = dimension.attributes();
            String value = first(keys, key -> ofSpan(span, key, content));
            if (value == null) {
                value = first(keys, key -> text(facts.metadata().get(key)));
            }
            if (value == null) {
                value = first(keys, key -> text(span.resource(), key));
            }
            if (value != null) {
                values.put(dimension.name(), SpanFactsBuilder.clip(value));
            }
        }
        return values.isEmpty()
                ? facts
                : facts.withLabels(new Labels(facts.labels().values(), values));
    }

    private interface Source {
        @Nullable
        String valueOf(String key);
    }

    /** A placeholder was stored before the dimension was defined, and stands for many different values. */
    private static @Nullable String first(List<String> keys, Source source) {
        for (String key : keys) {
            String value = source.valueOf(key);
            if (value != null && !value.isBlank() && !Placeholders.occurIn(value)) {
                return value;
            }
        }
        return null;
    }

    /** Inputs and outputs stay out of the ledger, which is kept longer and has more readers. */
    private static @Nullable String ofSpan(SentSpan span, String key, List<ContentKey> content) {
        String value = text(span.attributes(), key);
        return value == null || content.stream().anyMatch(place -> place.matches(null, key)) ? null : value;
    }

    /** JavaScript has one type of number, so 42 and 42.0 are one value. */
    private static @Nullable String text(Attributes sent, String key) {
        AnyValue value = sent.asMap().get(key);
        return value != null && value.hasDoubleValue() ? text(sent.number(key)) : sent.text(key);
    }

    private static @Nullable String text(@Nullable JsonNode value) {
        if (value == null) {
            return null;
        }
        return value.isNumber() ? text(value.decimalValue()) : value.asText();
    }

    private static @Nullable String text(@Nullable BigDecimal number) {
        return number == null ? null : number.stripTrailingZeros().toPlainString();
    }
}
