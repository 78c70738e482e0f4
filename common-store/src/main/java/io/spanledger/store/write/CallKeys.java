package io.spanledger.store.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.accounting.CallMatcher;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Digests;
import io.spanledger.model.usage.Usage;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What another description of the same call could be found by. A key is {@link #NONE} if the call has no such value.
 *
 * @param session only log records are matched by their session
 */
record CallKeys(UUID traceId, Reporter reporter, Instant start, Instant end, long response, long counts, long session) {
    static final long NONE = 0;

    static CallKeys of(UUID traceId, SpanOutline span, Labels labels, Usage usage) {
        return of(
                traceId,
                span.facts().hints().reporter(),
                span.start(),
                span.end(),
                ofText(labels.get(Label.RESPONSE_ID)),
                usage,
                labels.get(Label.SESSION_ID));
    }

    static CallKeys of(
            UUID traceId,
            Reporter reporter,
            Instant start,
            Instant end,
            @Nullable Long response,
            Usage usage,
            @Nullable String session) {
        return new CallKeys(
                traceId,
                reporter,
                start,
                end,
                requireNonNullElse(response, NONE),
                requireNonNullElse(CallMatcher.countsKey(usage), NONE),
                reporter == Reporter.GATEWAY ? NONE : requireNonNullElse(ofText(session), NONE));
    }

    static @Nullable Long ofText(@Nullable String text) {
        return text == null ? null : Digests.id(text.getBytes(UTF_8)).getMostSignificantBits();
    }

    List<Long> keys() {
        return Stream.of(response, counts, session).filter(key -> key != NONE).toList();
    }

    /** How far apart the two ended. */
    Duration distance(CallKeys other) {
        return Duration.between(end, other.end).abs();
    }

    /** Of two that share a key: whether it is worth loading their traces to compare them. */
    boolean mayMatch(CallKeys other) {
        Duration allowed = response != NONE && response == other.response
                ? CallMatcher.MAX_DISTANCE
                : CallMatcher.maxDistance(counts);
        return !traceId.equals(other.traceId)
                && (reporter.isOutsideApplication() || other.reporter.isOutsideApplication())
                && (reporter != other.reporter
                        || (reporter == Reporter.GATEWAY && response != NONE && response == other.response))
                && (response == NONE || other.response == NONE || response == other.response)
                && !start.minus(allowed).isAfter(other.end)
                && !other.start.minus(allowed).isAfter(end);
    }
}
