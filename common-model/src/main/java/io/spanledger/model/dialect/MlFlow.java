package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MLflow Tracing. It writes every value as JSON, so even a plain string comes in quotes. */
final class MlFlow extends Dialect {
    private static final Map<String, SpanType> TYPES = Map.ofEntries(
            Map.entry("llm", SpanType.GENERATION),
            Map.entry("chat_model", SpanType.GENERATION),
            Map.entry("embedding", SpanType.EMBEDDING),
            Map.entry("agent", SpanType.AGENT),
            Map.entry("tool", SpanType.TOOL),
            Map.entry("chain", SpanType.CHAIN),
            Map.entry("workflow", SpanType.CHAIN),
            Map.entry("retriever", SpanType.RETRIEVER),
            Map.entry("reranker", SpanType.RETRIEVER),
            Map.entry("guardrail", SpanType.GUARDRAIL),
            Map.entry("evaluator", SpanType.EVALUATOR));

    private static final List<ContentKey> CONTENT = List.of(input("mlflow.spanInputs"), output("mlflow.spanOutputs"));

    MlFlow() {
        super("mlflow");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("MlFlow");
        facts.type(typeOf(TYPES, text(sent, "mlflow.spanType")));
        facts.provider(text(sent, "mlflow.llm.provider"));
        facts.model(text(sent, "mlflow.llm.model"));
        if (facts.isModelCall()) {
            facts.model(text(sent, "model"));
        }
        facts.label(Label.SESSION_ID, text(sent, "session.id"));
        facts.label(Label.SESSION_ID, text(sent, "mlflow.trace.session"));
        facts.label(Label.USER_ID, text(sent, "user.id"));
        facts.label(Label.USER_ID, text(sent, "mlflow.trace.user"));
        facts.usage().whole(sent.json("mlflow.chat.tokenUsage"));
        if (sent.has("mlflow.chat.tokenUsage") && !sent.mentions("mlflow.chat.tokenUsage", "cache")) {
            // Several of its integrations drop the cache counts, and then price all input alike.
            facts.usage().mayOmitCache();
            facts.costMayMiss(TokenType.CACHE_READ, TokenType.CACHE_WRITE);
        }
        facts.costMayMiss(TokenType.CACHE_WRITE_1H, TokenType.INPUT_AUDIO, TokenType.OUTPUT_AUDIO);
        if (sent.mentions("mlflow.llm.model", "gemini") || sent.mentions("mlflow.llm.model", "grok")) {
            // It prices the output that it states, and for these that leaves out the reasoning.
            facts.costMayMiss(TokenType.REASONING);
        }
        facts.usage().replyMayBeIn("mlflow.spanOutputs");
        JsonNode cost = sent.json("mlflow.llm.cost");
        facts.cost(
                Attributes.numberOf(cost.path("total_cost")),
                Attributes.numberOf(cost.path("input_cost")),
                Attributes.numberOf(cost.path("output_cost")));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    /** A model call's inputs are its request. */
    @Override
    JsonNode parameters(SentSpan span) {
        SpanType type = typeOf(TYPES, text(span.attributes(), "mlflow.spanType"));
        JsonNode request = span.attributes().json("mlflow.spanInputs");
        return type != null && type.isModelCall() && request.has("model") ? request : MissingNode.getInstance();
    }

    private static @Nullable String text(Attributes sent, String key) {
        JsonNode json = sent.json(key);
        return json.isTextual() || json.isNull() ? json.textValue() : sent.text(key);
    }
}
