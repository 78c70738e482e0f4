package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.ProviderUsage;
import java.util.List;
import java.util.Map;

/** LangSmith's OpenTelemetry export, which keeps a run's inputs and outputs in OpenTelemetry's older keys. */
final class LangSmith extends Dialect {
    private static final Map<String, SpanType> TYPES = Map.of(
            "llm", SpanType.GENERATION,
            "embedding", SpanType.EMBEDDING,
            "tool", SpanType.TOOL,
            "retriever", SpanType.RETRIEVER,
            "chain", SpanType.CHAIN,
            "prompt", SpanType.CHAIN,
            "parser", SpanType.CHAIN);

    LangSmith() {
        super("langsmith");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        SpanType type = typeOf(TYPES, sent.text("langsmith.span.kind"));
        facts.type(type);
        // Every run that puts out a model's message is given its usage, also one that only passes the message on.
        if (type == SpanType.CHAIN
                && sent.has("gen_ai.usage.input_tokens")
                && sent.mentions("gen_ai.completion", "\"response_metadata\"")) {
            facts.label(Label.OPERATION, ForwardedReplies.OPERATION);
        }
        // "gen_ai.system" is a guess from the model's name here. LangSmith's "session" is a project, not a
        // conversation.
        facts.provider(sent.text("langsmith.metadata.ls_provider"));
        facts.fallback(Label.SESSION_ID, sent.text("langsmith.session.id"));
        facts.tags(sent.texts("langsmith.span.tags"));
        facts.metadata().addAll(sent.under("langsmith.metadata.").without("usage_metadata"));
        JsonNode usage = usageMetadata(sent);
        facts.usage().whole(usage);
        facts.factors().modifier(Modifier.SERVICE_TIER, ProviderUsage.serviceTier(usage));
        facts.usage().replyMayBeIn("gen_ai.completion");
    }

    /** The exporters send it whole, or else spread over attributes, with its details as Python prints them. */
    private static JsonNode usageMetadata(Attributes sent) {
        for (String key : List.of("langsmith.usage_metadata", "langsmith.metadata.usage_metadata")) {
            JsonNode whole = sent.jsonOrPython(key);
            if (whole.has("input_tokens")) {
                return whole;
            }
        }
        return sent.has("gen_ai.usage.input_token_details") || sent.has("gen_ai.usage.output_token_details")
                ? sent.under("gen_ai.usage.")
                        .<ObjectNode>set("input_token_details", sent.jsonOrPython("gen_ai.usage.input_token_details"))
                        .set("output_token_details", sent.jsonOrPython("gen_ai.usage.output_token_details"))
                : MissingNode.getInstance();
    }
}
