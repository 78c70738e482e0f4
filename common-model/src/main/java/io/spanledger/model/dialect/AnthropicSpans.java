package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.AnthropicRefusals;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;

/** The spans of Anthropic's own SDKs, and those that the Claude API exports about its work on a request. */
final class AnthropicSpans extends Dialect {
    private static final String REQUEST = "anthropic.messages.create";
    private static final String API_SCOPE = "com.anthropic.claude-platform";
    private static final String SDK_SCOPE = "com.anthropic.sdk.";

    @Override
    boolean appliesTo(SentSpan span) {
        return span.span().getName().startsWith("anthropic.");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        String name = span.span().getName();
        // The conversation id is that of one thread of the session.
        facts.fallback(Label.SESSION_ID, sent.text("anthropic.session.id"));
        facts.label(Label.FINISH_REASON, sent.text("anthropic.message.stop_reason"));
        switch (name) {
            case REQUEST -> readRequest(span, facts);
            case "anthropic.model_request" -> readStep(sent, ProviderSteps.MODEL_REQUEST, facts);
            case "anthropic.compaction" -> readStep(sent, ProviderSteps.COMPACTION, facts);
            case "anthropic.session.outcome_evaluation" -> facts.type(SpanType.GENERATION);
            case "anthropic.tool_use web_search" -> readSearch(span, facts);
            default -> {
                if (name.startsWith("anthropic.messages.batches.") && hasCounts(sent)) {
                    facts.factors().modifier(Modifier.SERVICE_TIER, "batch");
                } else if (name.startsWith("anthropic.messages.batches.") || name.startsWith("anthropic.sessions.")) {
                    facts.billsNothing();
                }
            }
        }
    }

    private static void readRequest(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        boolean fromApi = span.scopeName().equals(API_SCOPE);
        if (fromApi && span.span().getParentSpanId().isEmpty()) {
            // Without a traceparent header, the application has the same call in another trace.
            facts.hints().reporter(Reporter.GATEWAY);
        }
        if ("refusal".equals(sent.text("anthropic.message.stop_reason"))
                && ReportedUsage.plausible(sent.number("gen_ai.usage.output_tokens")) == 0) {
            readEarlyRefusal(sent, fromApi, facts);
        }
        // The span has one set of counts for all attempts, and does not say whether fast mode was served.
        if (hasFallback(sent) || sent.texts("anthropic.beta").stream().anyMatch(beta -> beta.startsWith("fast-mode"))) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }

    /** The API states the tokens that it billed, and an SDK those of the reply, whether they were billed or not. */
    private static void readEarlyRefusal(Attributes sent, boolean fromApi, SpanFactsBuilder facts) {
        String category = sent.text("anthropic.message.stop_details.category");
        if (fromApi ? !hasCounts(sent) : category != null && !AnthropicRefusals.isBilled(category)) {
            facts.billsNothing();
        } else if (!fromApi && category == null) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }

    private static void readStep(Attributes sent, String operation, SpanFactsBuilder facts) {
        // In a session of Managed Agents, a model request is a call by itself.
        if (sent.has("anthropic.session.id") && sent.has("gen_ai.operation.name")) {
            return;
        }
        if (!hasCounts(sent)) {
            facts.billsNothing();
            return;
        }
        facts.type(SpanType.GENERATION);
        facts.label(Label.OPERATION, operation);
        facts.hints().modelOnAncestor();
    }

    /** A search that fails is free, and so is a tool of that name in the application's own sandbox. */
    private static void readSearch(SentSpan span, SpanFactsBuilder facts) {
        facts.type(SpanType.TOOL);
        if (!span.failed() && !span.scopeName().startsWith(SDK_SCOPE)) {
            facts.factors().quantity(Unit.WEB_SEARCH, BigDecimal.ONE);
        }
    }

    /** An alias is answered by a model whose name has the alias and a date. */
    private static boolean hasFallback(Attributes sent) {
        String asked = sent.text("gen_ai.request.model");
        String answered = sent.text("gen_ai.response.model");
        return asked != null && answered != null && AnthropicRefusals.areOtherModels(asked, answered);
    }

    private static boolean hasCounts(Attributes sent) {
        return ReportedUsage.plausible(sent.number("gen_ai.usage.input_tokens")) > 0
                || ReportedUsage.plausible(sent.number("gen_ai.usage.output_tokens")) > 0;
    }
}
