package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The second OpenTelemetry integration of LiteLLM's proxy, which adds keys of its own to the conventions. */
final class LiteLlmV2 extends Dialect {
    LiteLlmV2() {
        super("litellm");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) && !span.attributes().has(LiteLlm.REQUEST_TYPE);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("LiteLlm");
        facts.hints().defaultOwner(Label.USER_ID, sent.text("litellm.metadata.user_api_key_user_id"));
        facts.hints()
                .defaultOwner(
                        Label.USER_ID,
                        LiteLlm.endUser(sent.text("litellm.end_user.id", "litellm.metadata.user_api_key_end_user_id")));
        facts.hints().defaultOwner(Label.TEAM, sent.text("litellm.team.alias", "litellm.team.id"));
        if (sent.has("litellm.guardrail.name")) {
            facts.type(SpanType.GUARDRAIL);
        } else if (!sent.has("gen_ai.operation.name") && !sent.hasPrefix("gen_ai.usage.")) {
            // The model of a request is copied to every span of it, also to those of the database.
            facts.type(SpanType.SPAN);
        } else if (sent.has("litellm.call_id") && !sent.hasNamespace("mcp")) {
            readCall(sent, facts);
        }
    }

    private static void readCall(Attributes sent, SpanFactsBuilder facts) {
        facts.hints().reporter(Reporter.GATEWAY);
        // The model that was asked for is the proxy's alias, and the reply may repeat that.
        String deployed = sent.text("litellm.provider.model");
        if (deployed != null) {
            String answered = sent.text("gen_ai.response.model");
            boolean isAlias = answered == null
                    || (answered.equals(sent.text("gen_ai.request.model"))
                            && !LiteLlm.isSnapshotOf(answered, deployed));
            facts.label(Label.REQUEST_MODEL, deployed);
            facts.label(Label.RESPONSE_MODEL, isAlias ? deployed : answered);
        }
        BigDecimal total = sent.number("litellm.cost.total");
        BigDecimal cost = LiteLlm.withoutMargin(total, sent.number("litellm.cost.margin_total_amount"));
        facts.cost(cost);
        if (cost == null) {
            // The cost is worked out from all the counts, also where the span lacks those of the cache.
            facts.usage().mayOmitCache();
        }
        // For a hit of the cache, the total is zero and its parts are what was saved.
        facts.hints()
                .cacheHit(total != null
                        && total.signum() == 0
                        && isPositive(sent.number("litellm.cost.input"))
                        && !isPositive(sent.number("litellm.cost.discount_amount")));
    }

    private static boolean isPositive(@Nullable BigDecimal amount) {
        return amount != null && amount.signum() > 0;
    }
}
