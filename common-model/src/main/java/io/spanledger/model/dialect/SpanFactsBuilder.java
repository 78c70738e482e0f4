package io.spanledger.model.dialect;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.money.SentCost;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Texts;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects the facts of a span from its dialects. The first value given for a fact stands, and null gives none. Long
 * values are cut here so that they fit an index; the attributes keep them whole.
 */
final class SpanFactsBuilder {
    private static final int MAX_TEXT = 512;
    private static final int MAX_TAGS = 128;
    private static final Duration MAX_WAIT = Duration.ofDays(1);
    private static final BigDecimal MAX_WAIT_SECONDS = BigDecimal.valueOf(MAX_WAIT.toSeconds());

    private final SentSpan span;
    private final Map<Label, String> labels = new EnumMap<>(Label.class);
    private final Map<Label, String> fallbacks = new EnumMap<>(Label.class);
    private final Set<String> tags = new LinkedHashSet<>();
    private final SpanMetadata metadata = new SpanMetadata();
    private final UsageBuilder usage;
    private boolean providerIsMisstated;
    private @Nullable SpanType type;
    private boolean failed;
    private @Nullable SentCost sentCost;
    private @Nullable Duration timeToFirstToken;

    SpanFactsBuilder(SentSpan span) {
        this.span = span;
        usage = new UsageBuilder(span.attributes());
    }

    SpanMetadata metadata() {
        return metadata;
    }

    UsageBuilder usage() {
        return usage;
    }

    void type(@Nullable SpanType value) {
        if (type == null) {
            type = value;
        }
    }

    boolean isModelCall() {
        return type != null && type.isModelCall();
    }

    void label(Label label, @Nullable String value) {
        putIfPresent(labels, label, value);
    }

    /** A value that stands only if no dialect gives the label outright. */
    void fallback(Label label, @Nullable String value) {
        putIfPresent(fallbacks, label, value);
    }

    /** What the application is built on. */
    void framework(String name) {
        label(Label.FRAMEWORK, name);
    }

    /** What traced the application. It is used as the framework where that is not known. */
    void tracer(String name) {
        fallback(Label.FRAMEWORK, name);
    }

    void provider(@Nullable String name) {
        if (!providerIsMisstated) {
            label(Label.PROVIDER, Providers.canonical(name));
        }
    }

    /** Says that the span has something else where later dialects look for the provider. */
    void ignoreLaterProviders() {
        providerIsMisstated = true;
    }

    /** The model, in a convention that does not tell the one asked for from the one that answered. */
    void model(@Nullable String name) {
        fallback(Label.REQUEST_MODEL, name);
        fallback(Label.RESPONSE_MODEL, name);
    }

    void fail(@Nullable String errorType, @Nullable String message) {
        failed = true;
        label(Label.ERROR_TYPE, errorType);
        label(Label.ERROR_MESSAGE, message);
    }

    void cost(@Nullable BigDecimal total) {
        cost(total, null, null);
    }

    void cost(@Nullable BigDecimal total, @Nullable BigDecimal input, @Nullable BigDecimal output) {
        if (sentCost == null && (total != null || input != null || output != null)) {
            sentCost = SentCost.of(total, input, output);
        }
    }

    void secondsToFirstToken(@Nullable BigDecimal seconds) {
        if (seconds != null && seconds.signum() >= 0 && seconds.compareTo(MAX_WAIT_SECONDS) <= 0) {
            recordFirstToken(Duration.of(seconds.movePointRight(6).longValue(), ChronoUnit.MICROS));
        }
    }

    void millisToFirstToken(@Nullable BigDecimal millis) {
        secondsToFirstToken(millis == null ? null : millis.movePointLeft(3));
    }

    void firstTokenAt(Instant time) {
        recordFirstToken(Duration.between(Times.ofNanos(span.span().getStartTimeUnixNano()), time));
    }

    /** Takes an ISO 8601 time, which some SDKs put in JSON quotes. */
    void firstTokenAt(@Nullable String time) {
        if (time == null) {
            return;
        }
        try {
            firstTokenAt(OffsetDateTime.parse(time.replace("\"", "")).toInstant());
        } catch (DateTimeParseException e) {
            // The attribute is kept, and the span has no time to first token.
        }
    }

    void tags(List<String> values) {
        for (String tag : values) {
            if (!tag.isBlank() && tags.size() < MAX_TAGS && !RunMetadata.isReservedTag(tag)) {
                tags.add(clip(tag));
            }
        }
    }

    SpanFacts build() {
        fallbacks.forEach(labels::putIfAbsent);
        tags(metadata.tags());
        Labels all = new Labels(labels);
        Usage tokens = usage.stated(all.get(Label.PROVIDER), all.model());
        ProviderReply reply = null;
        if (isModelCall()) {
            reply = usage.findReply(tokens);
        } else if (type == SpanType.CHAIN && tokens.isEmpty() && sentCost == null) {
            reply = usage.findForwardedReply();
            if (reply != null) {
                labels.put(Label.OPERATION, ForwardedReplies.OPERATION);
            }
        }
        if (reply != null) {
            tokens = reply.completedBy(tokens);
            applyReply(reply);
        }
        return new SpanFacts(
                requireNonNullElse(type, SpanType.SPAN),
                failed,
                all,
                tokens,
                sentCost,
                timeToFirstToken,
                List.copyOf(tags),
                metadata.values());
    }

    static String clip(String text) {
        return Texts.storable(Texts.clip(text, MAX_TEXT));
    }

    private void applyReply(ProviderReply reply) {
        // The SDK's name for the model stays where it says more, such as a region or a gateway.
        String named = labels.get(Label.RESPONSE_MODEL);
        if (named != null
                && reply.model() != null
                && !named.contains(reply.model().strip())) {
            labels.remove(Label.RESPONSE_MODEL);
        }
        label(Label.RESPONSE_MODEL, reply.model());
        label(Label.RESPONSE_ID, reply.id());
        cost(reply.cost());
    }

    private void recordFirstToken(Duration wait) {
        if (timeToFirstToken == null && !wait.isNegative() && wait.compareTo(MAX_WAIT) <= 0) {
            timeToFirstToken = wait.truncatedTo(ChronoUnit.MICROS);
        }
    }

    private static void putIfPresent(Map<Label, String> into, Label label, @Nullable String value) {
        if (value != null && !into.containsKey(label) && !value.isBlank()) {
            into.put(label, clip(value));
        }
    }
}
