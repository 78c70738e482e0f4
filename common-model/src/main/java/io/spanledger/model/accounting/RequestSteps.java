package io.spanledger.model.accounting;

import io.spanledger.model.dialect.ProviderSteps;
import io.spanledger.model.usage.AnthropicRefusals;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes one call of a request and the spans of the model requests that its provider made for it. */
final class RequestSteps {
    private RequestSteps() {}

    /**
     * Moves the steps into the request. Those of another model, such as one that declined, stay calls of their own.
     *
     * @return whether the request took any
     */
    static boolean join(CallCandidate request, DescendantCalls descendants) {
        List<CallCandidate> inside = descendants.generations;
        if (inside.isEmpty()
                || !request.type().isModelCall()
                || !inside.stream().allMatch(call -> isStepOf(request, call))) {
            return false;
        }
        PriceFactors modifiers = new PriceFactors(request.factors.modifiers(), Map.of(), List.of(), Set.of());
        List<Usage> answers = new ArrayList<>();
        List<Usage> compactions = new ArrayList<>();
        for (CallCandidate step : inside) {
            if (hasModelOf(request, step)) {
                step.merged = true;
                descendants.tokens -= step.usage.total();
                (ProviderSteps.isCompaction(step.span.facts()) ? compactions : answers).add(step.usage);
            } else {
                step.factors = step.factors.completedBy(modifiers);
            }
        }
        if (!inside.removeIf(step -> step.merged)) {
            return false;
        }
        setUsage(request, answers, compactions, inside.isEmpty());
        return true;
    }

    /** The span of a step may be lost, but the request's counts are of no use if they may include another model's. */
    private static void setUsage(
            CallCandidate request, List<Usage> answers, List<Usage> compactions, boolean oneModel) {
        Usage statedCompaction = sum(
                request.factors.steps().stream().map(PriceFactors.Step::usage).toList());
        Usage answered = oneModel ? request.usage.minus(statedCompaction).max(sum(answers)) : sum(answers);
        Usage compacted = oneModel ? statedCompaction.max(sum(compactions)) : sum(compactions);
        List<PriceFactors.Step> steps = Stream.concat(answers.stream(), compactions.stream())
                .map(usage -> new PriceFactors.Step(null, usage))
                .toList();
        request.usage = answered.plus(compacted);
        request.factors = new PriceFactors(
                request.factors.modifiers(),
                request.factors.quantities(),
                steps.size() == 1 && request.usage.equals(steps.get(0).usage()) ? List.of() : steps,
                answers.isEmpty() ? request.factors.gaps() : Set.of());
    }

    private static Usage sum(List<Usage> usages) {
        return usages.stream().reduce(Usage.NONE, Usage::plus);
    }

    private static boolean isStepOf(CallCandidate request, CallCandidate call) {
        return call.span.parentSpanId() == request.span.spanId() && ProviderSteps.isStep(call.span.facts());
    }

    private static boolean hasModelOf(CallCandidate request, CallCandidate step) {
        String answered = request.labels.model();
        String ran = step.labels.model();
        return answered == null || ran == null || !AnthropicRefusals.areOtherModels(answered, ran);
    }
}
