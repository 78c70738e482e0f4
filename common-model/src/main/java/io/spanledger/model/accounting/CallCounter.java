package io.spanledger.model.accounting;

import io.spanledger.model.dialect.ForwardedReplies;
import io.spanledger.model.span.Label;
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

/**
 * Finds the model calls of a trace, each once.
 *
 * <ul>
 *   <li>The innermost span that reports usage is the call. Spans above it only restate it, unless one is a model call
 *       that names another request and has other counts.
 *   <li>A tool hides the calls inside it from the spans above: they are calls of their own. So do a retriever, a
 *       guardrail and an evaluator.
 *   <li>A model call that reports no usage counts too, unless it succeeded and a span above reports for it.
 *   <li>Two descriptions of one call, nested or with one response id, count once with the facts of both.
 * </ul>
 */
final class CallCounter {
    private static final Set<SpanType> HIDING =
            EnumSet.of(SpanType.TOOL, SpanType.RETRIEVER, SpanType.GUARDRAIL, SpanType.EVALUATOR);

    /** A span above more calls than this is a wrapper. Comparing it with each would take quadratic time. */
    private static final int MAX_COMPARED = 16;

    private CallCounter() {}

    /** In order of start. */
    static List<CallCandidate> count(SpanTree tree) {
        List<CallCandidate> claims = new ArrayList<>();
        Map<Long, DescendantCalls> pending = new HashMap<>();
        RunningTotals totals = new RunningTotals(tree);
        List<SpanOutline> spans = tree.topDown();
        for (int i = spans.size() - 1; i >= 0; i--) {
            SpanOutline span = spans.get(i);
            DescendantCalls beneath = pending.remove(span.spanId());
            if (span.facts().type().isModelCall() || span.facts().reportsUsage()) {
                beneath = beneath == null ? new DescendantCalls() : beneath;
                CallCandidate claim = new CallCandidate(span, totals.ownUsage(span));
                if (stands(claim, beneath)) {
                    claims.add(claim);
                    beneath.add(claim);
                }
            }
            SpanOutline parent = tree.parent(span);
            if (beneath != null && parent != null) {
                pending.merge(
                        parent.spanId(),
                        HIDING.contains(span.facts().type()) ? beneath.hidden() : beneath,
                        DescendantCalls::join);
            }
        }
        claims.removeIf(claim -> claim.withdrawn);
        claims.sort(Comparator.comparing(claim -> claim.span, SpanOutline.BY_START));
        return onceForEachResponse(claims);
    }

    /** Whether the claim is a call that nothing beneath it accounts for. Merges it with what describes it again. */
    private static boolean stands(CallCandidate claim, DescendantCalls beneath) {
        if (ForwardedReplies.isQuote(claim.span.facts())) {
            applyQuote(claim, beneath);
            return false;
        }
        List<CallCandidate> reporting = restatable(claim, beneath);
        if (!reporting.isEmpty() && !isCallOfItsOwn(claim, reporting)) {
            CallCandidate last = beneath.last;
            if (reporting.size() == 1 && claim.type().isModelCall()) {
                reporting.get(0).absorb(claim);
            } else if (last != null && last.usage.matches(claim.usage)) {
                last.refine(claim);
            }
            return false;
        }
        if (!claim.reportsUsage()) {
            return standsWithoutUsage(claim, beneath.silent);
        }
        if (!claim.type().isModelCall() && beneath.tokens > 0 && claim.usage.total() == beneath.tokens) {
            return false;
        }
        // A failed attempt is a request of its own, unless the span above is that same failure.
        for (CallCandidate silent : beneath.silent) {
            boolean attempt = silent.failed() && !(claim.failed() && beneath.silent.size() == 1);
            if (!attempt && !silent.reportsUsage() && canDescribe(claim, silent)) {
                claim.absorb(silent);
            }
        }
        beneath.silent.clear();
        return true;
    }

    /** The calls with usage that the claim could be restating. */
    private static List<CallCandidate> restatable(CallCandidate claim, DescendantCalls beneath) {
        if (!beneath.generations.isEmpty() || beneath.embeddings.isEmpty()) {
            return beneath.generations;
        }
        return canDescribe(claim, beneath.embeddings.get(0)) ? beneath.embeddings : List.of();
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
    private static boolean isCallOfItsOwn(CallCandidate claim, List<CallCandidate> inside) {
        if (!claim.type().isModelCall() || claim.usage.isEmpty() || inside.size() > MAX_COMPARED) {
            return false;
        }
        Usage sum = Usage.NONE;
        for (CallCandidate call : inside) {
            if (claim.usage.resembles(call.usage) || !claim.isOtherRequestThan(call)) {
                return false;
            }
            sum = sum.plus(call.usage);
        }
        return !sum.isEmpty() && !claim.usage.resembles(sum);
    }

    private static boolean standsWithoutUsage(CallCandidate claim, List<CallCandidate> silent) {
        if (silent.isEmpty() || (silent.size() == 1 && !canDescribe(claim, silent.get(0)))) {
            return true;
        }
        if (silent.size() == 1) {
            silent.get(0).absorb(claim);
        }
        return false;
    }

    /** A step hands on the reply of the last call that it made, if it hands on any of its own. */
    private static void applyQuote(CallCandidate quote, DescendantCalls beneath) {
        CallCandidate call = beneath.last;
        if (call == null || call.failed()) {
            return;
        }
        if (call.usage.resembles(quote.usage)) {
            call.absorb(quote);
        } else if (!call.reportsUsage() && beneath.generations.isEmpty()) {
            call.absorb(quote);
            beneath.silent.remove(call);
            beneath.add(call);
        }
    }

    private static List<CallCandidate> onceForEachResponse(List<CallCandidate> claims) {
        Map<String, CallCandidate> byResponse = new HashMap<>();
        for (CallCandidate claim : claims) {
            String responseId = claim.labels.get(Label.RESPONSE_ID);
            if (responseId != null) {
                byResponse.merge(responseId, claim, CallCounter::fuller);
            }
        }
        claims.removeIf(claim -> claim.withdrawn);
        return claims;
    }

    private static CallCandidate fuller(CallCandidate first, CallCandidate second) {
        CallCandidate kept = second.knowsBetterThan(first) ? second : first;
        kept.absorb(kept == first ? second : first);
        return kept;
    }
}
