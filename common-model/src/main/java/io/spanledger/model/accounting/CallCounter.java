package io.spanledger.model.accounting;

import io.spanledger.model.dialect.ForwardedReplies;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the model calls of a trace, each once.
 *
 * <ul>
 *   <li>The innermost span that reports usage is the call. Spans above it only restate it, unless one is a model call
 *       that names another request and has other counts.
 *   <li>The model requests that a provider made for one request are the steps of that call.
 *   <li>A tool hides the calls inside it from the spans above: they are calls of their own. So do a retriever, a
 *       guardrail and an evaluator.
 *   <li>A model call that reports no usage counts too, unless it succeeded and a span above reports for it.
 *   <li>Two descriptions of one call, nested or with one response id, count once with the facts of both. So do a log
 *       record and a span.
 * </ul>
 *
 * <p>{@link SpanRelations} must know of every two spans that a rule compares.
 */
final class CallCounter {
    private static final Set<SpanType> CALL_BOUNDARIES =
            EnumSet.of(SpanType.TOOL, SpanType.RETRIEVER, SpanType.GUARDRAIL, SpanType.EVALUATOR);

    /** A span above more calls than this is a wrapper. Comparing it with each would take quadratic time. */
    private static final int MAX_COMPARED = 16;

    private CallCounter() {}

    static boolean mayBeCall(SpanFacts facts) {
        return facts.type().isModelCall() || facts.reportsUsage();
    }

    /** In order of start, with the hits of a cache. */
    static List<CallCandidate> count(SpanTree tree) {
        List<CallCandidate> candidates = new ArrayList<>();
        Map<Long, DescendantCalls> pending = new HashMap<>();
        List<CallCandidate> stepsWithoutCalls = new ArrayList<>();
        RunningTotals totals = new RunningTotals(tree);
        NestedRounds rounds = new NestedRounds(tree);
        GatewayCopies copies = new GatewayCopies(tree);
        List<SpanOutline> spans = tree.topDown();
        LoggedCalls logged = new LoggedCalls(spans);
        for (int i = spans.size() - 1; i >= 0; i--) {
            SpanOutline span = spans.get(i);
            DescendantCalls descendants = pending.remove(span.spanId());
            if (mayBeCall(span.facts()) && !logged.isPaired(span) && !copies.contains(span)) {
                descendants = descendants == null ? new DescendantCalls() : descendants;
                CallCandidate candidate = new CallCandidate(span, totals.ownUsage(span));
                SpanOutline record = logged.of(span);
                if (record != null) {
                    candidate.merge(new CallCandidate(record, record.facts().usage()));
                }
                if (descendants.last == null && ForwardedReplies.isForwarded(span.facts())) {
                    stepsWithoutCalls.add(candidate);
                } else if (rounds.divide(candidate)
                        || RequestSteps.join(candidate, descendants)
                        || isNewCall(candidate, descendants)) {
                    candidates.add(candidate);
                    descendants.add(candidate);
                }
            }
            SpanOutline parent = tree.parent(span);
            if (descendants != null && parent != null) {
                pending.merge(
                        parent.spanId(),
                        CALL_BOUNDARIES.contains(span.facts().type()) ? descendants.tokensOnly() : descendants,
                        DescendantCalls::join);
            }
        }
        candidates.removeIf(candidate -> candidate.merged);
        GatewaySiblings.merge(candidates);
        candidates.sort(Comparator.comparing(candidate -> candidate.span, SpanOutline.BY_START));
        SiblingReplies.apply(stepsWithoutCalls, candidates);
        CallDetails.add(tree, onceForEachResponse(candidates));
        return candidates;
    }

    /** Whether no descendant accounts for the candidate. Merges it with other descriptions of the same call. */
    private static boolean isNewCall(CallCandidate candidate, DescendantCalls descendants) {
        if (ForwardedReplies.isForwarded(candidate.span.facts())) {
            applyForwardedReply(candidate, descendants);
            return false;
        }
        if (isAttemptBeforeFallback(candidate, descendants.last)) {
            return true;
        }
        List<CallCandidate> reporting = restatable(candidate, descendants);
        if (!reporting.isEmpty() && !isCallOfItsOwn(candidate, reporting)) {
            CallCandidate last = descendants.last;
            if (reporting.size() == 1 && candidate.type().isModelCall()) {
                reporting.get(0).merge(candidate);
            } else if (last != null && last.usage.matches(candidate.usage)) {
                last.refine(candidate);
            }
            return false;
        }
        if (!candidate.reportsUsage()) {
            return isNewCallWithoutUsage(candidate, descendants.withoutUsage);
        }
        if (!candidate.type().isModelCall()
                && descendants.tokens > 0
                && candidate.usage.total() == descendants.tokens) {
            return false;
        }
        // A failed attempt is a request of its own, unless the span above is that same failure.
        for (CallCandidate call : descendants.withoutUsage) {
            boolean attempt = call.failed() && !(candidate.failed() && descendants.withoutUsage.size() == 1);
            // LiteLLM writes each call onto the application's span, over the one before.
            boolean overwritten = call.reporter == Reporter.GATEWAY
                    && candidate.reporter == Reporter.GATEWAY
                    && call != descendants.last
                    && descendants.withoutUsage.size() > 1;
            if (!attempt && !overwritten && !call.reportsUsage() && canDescribe(candidate, call)) {
                candidate.cacheHit |= call.cacheHit;
                candidate.merge(call);
            }
        }
        descendants.withoutUsage.clear();
        return true;
    }

    /** LiteLLM's proxy writes a failed attempt onto the span of the request, and the call that succeeded below it. */
    private static boolean isAttemptBeforeFallback(CallCandidate candidate, @Nullable CallCandidate inside) {
        return candidate.reporter == Reporter.GATEWAY
                && candidate.failed()
                && !candidate.reportsUsage()
                && inside != null
                && inside.reporter == Reporter.GATEWAY
                && !inside.failed();
    }

    /** The calls with usage that the candidate could be restating. */
    private static List<CallCandidate> restatable(CallCandidate candidate, DescendantCalls descendants) {
        if (!descendants.generations.isEmpty() || descendants.embeddings.isEmpty()) {
            return descendants.generations;
        }
        return canDescribe(candidate, descendants.embeddings.get(0)) ? descendants.embeddings : List.of();
    }

    /** An embedding has no output, and is not what a chat with another model is about. */
    private static boolean canDescribe(CallCandidate above, CallCandidate call) {
        if (call.type() != SpanType.EMBEDDING) {
            return true;
        }
        return above.usage.get(TokenType.OUTPUT) == 0
                && (above.type() != SpanType.GENERATION
                        || above.usage.resembles(call.usage)
                        || above.sharesModel(call));
    }

    /** A call can have others inside it without a tool between them: those that a callback or a filter makes. */
    private static boolean isCallOfItsOwn(CallCandidate candidate, List<CallCandidate> inside) {
        if (!candidate.type().isModelCall() || candidate.usage.isEmpty() || inside.size() > MAX_COMPARED) {
            return false;
        }
        Usage sum = Usage.NONE;
        for (CallCandidate call : inside) {
            if (candidate.usage.resembles(call.usage) || !candidate.isOtherRequestThan(call)) {
                return false;
            }
            sum = sum.plus(call.usage);
        }
        return !sum.isEmpty() && !candidate.usage.resembles(sum);
    }

    private static boolean isNewCallWithoutUsage(CallCandidate candidate, List<CallCandidate> withoutUsage) {
        if (withoutUsage.isEmpty() || (withoutUsage.size() == 1 && !canDescribe(candidate, withoutUsage.get(0)))) {
            return true;
        }
        if (withoutUsage.size() == 1) {
            withoutUsage.get(0).merge(candidate);
        }
        return false;
    }

    /** If a step forwards a reply of its own calls, it is the reply of the last one. */
    private static void applyForwardedReply(CallCandidate forwarded, DescendantCalls descendants) {
        CallCandidate call = descendants.last;
        if (call == null || call.failed()) {
            return;
        }
        if (call.usage.resembles(forwarded.usage)) {
            call.mergeForwarded(forwarded);
        } else if (!call.reportsUsage() && descendants.generations.isEmpty()) {
            call.mergeForwarded(forwarded);
            descendants.withoutUsage.remove(call);
            descendants.add(call);
        }
    }

    private static List<CallCandidate> onceForEachResponse(List<CallCandidate> candidates) {
        Map<String, CallCandidate> byResponse = new HashMap<>();
        for (CallCandidate candidate : candidates) {
            String responseId = candidate.labels.get(Label.RESPONSE_ID);
            // A hit of a cache repeats the id of the reply that was paid for.
            if (responseId != null && !candidate.cacheHit) {
                byResponse.merge(responseId, candidate, CallCounter::mergeIntoBetter);
            }
        }
        candidates.removeIf(candidate -> candidate.merged);
        return candidates;
    }

    private static CallCandidate mergeIntoBetter(CallCandidate first, CallCandidate second) {
        CallCandidate kept = second.hasBetterUsageThan(first) ? second : first;
        kept.merge(kept == first ? second : first);
        return kept;
    }
}
