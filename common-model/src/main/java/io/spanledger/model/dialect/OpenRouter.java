package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.List;

/** The traces that OpenRouter itself exports, which it calls Broadcast. Each states what OpenRouter charged. */
final class OpenRouter extends Dialect {
    private static final String METADATA = "trace.metadata.";
    private static final String OWN = METADATA + "openrouter.";
    private static final String ATTEMPTS = METADATA + "provider_responses";

    /** These keys come only with the destination's option for cost details. */
    private static final String GENERATION = METADATA + "openrouter_generation.";

    private static final List<ContentKey> CONTENT = List.of(
            input("gen_ai.prompt"),
            input("span.input"),
            output("gen_ai.completion"),
            output("span.output"),
            aside(input("trace.input")),
            aside(output("trace.output")));

    @Override
    boolean appliesTo(SentSpan span) {
        return span.resource().has("openrouter.trace.id")
                || (span.attributes().hasNamespace("trace") && span.attributes().hasPrefix(OWN));
    }

    @Override
    boolean owns(String namespace) {
        return namespace.equals("trace") || namespace.equals("span");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("OpenRouter");
        ObjectNode fromCaller = sent.under(METADATA);
        fromCaller.properties().removeIf(member -> member.getKey().startsWith("openrouter"));
        fromCaller.remove("provider_responses");
        facts.metadata().addAll(fromCaller);
        String kind = sent.text("span.type");
        boolean isGeneration = kind != null ? kind.equals("generation") : sent.hasPrefix("gen_ai.usage.");
        if (!isGeneration || span.span().getName().equals("Test Generation")) {
            // The attempts at each provider and the time of streaming are parts of a call, and a test is made up.
            facts.billsNothing();
            return;
        }
        facts.type(sent.mentions("gen_ai.operation.name", "embed") ? SpanType.EMBEDDING : SpanType.GENERATION);
        facts.hints().reporter(Reporter.GATEWAY);
        // The conventions' keys name the model's maker.
        facts.provider("openrouter");
        facts.label(Label.TRACE_NAME, sent.text("trace.name"));
        facts.hints().defaultOwner(Label.USER_ID, sent.text(OWN + "creator_user_id"));
        facts.millisToFirstToken(sent.number(OWN + "first_token_ms"));
        facts.usage().counts().count(TokenType.CACHE_WRITE_1H, sent.number("gen_ai.usage.input_tokens.cache_write_1h"));
        readCharge(sent, facts);
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    private static void readCharge(Attributes sent, SpanFactsBuilder facts) {
        BigDecimal cost = sent.number(GENERATION + "usage", "gen_ai.usage.total_cost");
        boolean ownKey = "true".equals(sent.text(GENERATION + "is_byok")) || wasServedWithOwnKey(sent);
        ObjectNode usage = Json.object().put("cost", cost).put("is_byok", ownKey);
        usage.putObject("cost_details")
                .put("upstream_inference_cost", sent.number(GENERATION + "byok_usage_inference"));
        facts.chargedCost(usage);
        String model = sent.text("gen_ai.response.model", "gen_ai.request.model");
        if (!ownKey
                && model != null
                && cost != null
                && cost.signum() == 0
                && isFree(sent)
                && !model.endsWith(":free")) {
            // The span names a model without its variant.
            facts.label(Label.RESPONSE_MODEL, model + ":free");
        }
    }

    private static boolean isFree(Attributes sent) {
        BigDecimal rate = sent.number(OWN + "output_unit_price");
        return rate != null && rate.signum() == 0;
    }

    /** The last attempt is the one that answered. */
    private static boolean wasServedWithOwnKey(Attributes sent) {
        if (!sent.mentions(ATTEMPTS, "true")) {
            return false;
        }
        JsonNode attempts = sent.json(ATTEMPTS);
        return attempts.path(attempts.size() - 1).path("is_byok").asBoolean();
    }
}
