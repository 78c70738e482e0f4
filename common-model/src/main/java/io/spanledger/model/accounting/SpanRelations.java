package io.spanledger.model.accounting;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.dialect.ForwardedReplies;
import io.spanledger.model.dialect.ProviderSteps;
import io.spanledger.model.dialect.ToolLoops;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Digests;
import io.spanledger.model.usage.TokenType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Says which spans the rules of {@link CallCounter} may compare with each other. A rule that relates two spans of which
 * neither is above the other needs its keys here, in both directions.
 */
public final class SpanRelations {
    private enum Kind {
        CHILD,
        /** A tool whose effect on a call depends on all of its siblings. */
        AFFECTS_SIBLINGS,
        FORWARDED_REPLY,
        RESPONSE,
        INPUT_TOKENS,
        GATEWAY_INPUT_TOKENS,
        GATEWAY_CALL,
        /** The counts of its call are a sum, a share or a difference, so that no span states them. */
        DERIVED_COUNTS,
        APPLICATION_CALL,
        LOGGED_CALL;

        SpanLookupKey always(Object value) {
            return new SpanLookupKey(hash(value), Long.MIN_VALUE, Long.MAX_VALUE);
        }

        SpanLookupKey during(Object value, SpanOutline span, Duration margin) {
            return new SpanLookupKey(
                    hash(value),
                    Times.micros(span.start().minus(margin)),
                    Times.micros(span.end().plus(margin)));
        }

        /** By their starts or ends, each of a run of steps would touch the next. */
        SpanLookupKey atMiddle(Object value, SpanOutline span) {
            long start = Times.micros(span.start());
            long middle = start + (Times.micros(span.end()) - start) / 2;
            return new SpanLookupKey(hash(value), middle, middle);
        }

        private long hash(Object value) {
            return Digests.id((name() + '/' + value).getBytes(UTF_8)).getMostSignificantBits();
        }
    }

    private SpanRelations() {}

    /** The keys that the span is listed under. */
    public static List<SpanLookupKey> keysOf(SpanOutline span) {
        SpanFacts facts = span.facts();
        List<SpanLookupKey> keys = new ArrayList<>(List.of(Kind.CHILD.atMiddle(span.parentSpanId(), span)));
        if (affectsSiblings(facts)) {
            keys.add(Kind.AFFECTS_SIBLINGS.always(span.parentSpanId()));
        }
        if (hasDerivedCounts(facts)) {
            keys.add(Kind.DERIVED_COUNTS.always(""));
        }
        if (!CallCounter.mayBeCall(facts)) {
            return keys;
        }
        long input = facts.usage().get(TokenType.INPUT);
        keys.add(Kind.INPUT_TOKENS.during(input, span, Duration.ZERO));
        response(facts).ifPresent(keys::add);
        if (ForwardedReplies.isForwarded(facts)) {
            keys.add(Kind.FORWARDED_REPLY.during(span.parentSpanId(), span, SiblingReplies.CLOCK_ERROR));
        }
        switch (facts.hints().reporter()) {
            case GATEWAY -> {
                keys.add(Kind.GATEWAY_INPUT_TOKENS.during(input, span, Duration.ZERO));
                keys.add(Kind.GATEWAY_CALL.always(""));
            }
            case APPLICATION -> keys.add(Kind.APPLICATION_CALL.during("", span, Duration.ZERO));
            case TRACED_LOG -> keys.add(Kind.LOGGED_CALL.during("", span, Duration.ZERO));
            case AGENT_LOG, UNTRACED_LOG -> {}
        }
        return keys;
    }

    /** The lookups that find the spans, other than its ancestors and descendants, that the span may be compared with. */
    static List<SpanLookupKey> lookupsOf(SpanOutline span) {
        SpanFacts facts = span.facts();
        List<SpanLookupKey> lookups = new ArrayList<>();
        if (facts.hints().reporter() == Reporter.GATEWAY) {
            // A gateway may export a request twice.
            lookups.add(Kind.CHILD.atMiddle(span.parentSpanId(), span));
        }
        if (affectsSiblings(facts)) {
            lookups.add(childrenOf(span.parentSpanId()));
        }
        if (hasDerivedCounts(facts)) {
            lookups.add(Kind.GATEWAY_CALL.always(""));
        }
        if (!CallCounter.mayBeCall(facts)) {
            return lookups;
        }
        long input = facts.usage().get(TokenType.INPUT);
        lookups.add(Kind.AFFECTS_SIBLINGS.always(span.parentSpanId()));
        lookups.add(Kind.FORWARDED_REPLY.atMiddle(span.parentSpanId(), span));
        lookups.add(Kind.GATEWAY_INPUT_TOKENS.during(input, span, CallMatcher.MAX_DISTANCE));
        response(facts).ifPresent(lookups::add);
        if (ForwardedReplies.isForwarded(facts)) {
            lookups.add(Kind.CHILD.during(span.parentSpanId(), span, SiblingReplies.CLOCK_ERROR));
        }
        switch (facts.hints().reporter()) {
            case GATEWAY -> {
                lookups.add(Kind.INPUT_TOKENS.during(input, span, CallMatcher.MAX_DISTANCE));
                lookups.add(Kind.DERIVED_COUNTS.always(""));
            }
            case APPLICATION -> lookups.add(Kind.LOGGED_CALL.during("", span, CallMatcher.NEAR));
            case TRACED_LOG -> lookups.add(Kind.APPLICATION_CALL.during("", span, CallMatcher.NEAR));
            case AGENT_LOG, UNTRACED_LOG -> {}
        }
        return lookups;
    }

    static SpanLookupKey childrenOf(long spanId) {
        return Kind.CHILD.always(spanId);
    }

    /** Whether the calls below the span can be counted only together. */
    static boolean joinsDescendants(SpanOutline span) {
        SpanFacts facts = span.facts();
        return CallCounter.mayBeCall(facts)
                || ToolLoops.isLoop(facts)
                || facts.hints().reporter() == Reporter.GATEWAY;
    }

    private static boolean affectsSiblings(SpanFacts facts) {
        return ToolLoops.isRunByModelClient(facts)
                || (facts.type() == SpanType.TOOL
                        && !facts.factors().quantities().isEmpty());
    }

    private static boolean hasDerivedCounts(SpanFacts facts) {
        return ToolLoops.isLoop(facts)
                || ToolLoops.isRunByModelClient(facts)
                || ToolLoops.mayNestRounds(facts)
                || ProviderSteps.isStep(facts);
    }

    private static Optional<SpanLookupKey> response(SpanFacts facts) {
        return Optional.ofNullable(facts.labels().get(Label.RESPONSE_ID)).map(Kind.RESPONSE::always);
    }
}
