package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageKeys;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Arize's OpenInference conventions, which instrumentations of many frameworks share. */
final class OpenInference extends Dialect {
    private static final Set<String> ALSO_OWNED =
            Set.of("agent", "embedding", "graph", "reranker", "retrieval", "tool");

    private static final Map<String, SpanType> TYPES = Map.of(
            "llm", SpanType.GENERATION,
            "embedding", SpanType.EMBEDDING,
            "agent", SpanType.AGENT,
            "tool", SpanType.TOOL,
            "chain", SpanType.CHAIN,
            "prompt", SpanType.CHAIN,
            "retriever", SpanType.RETRIEVER,
            "reranker", SpanType.RETRIEVER,
            "guardrail", SpanType.GUARDRAIL,
            "evaluator", SpanType.EVALUATOR);

    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.INPUT, "llm.token_count.prompt", "llm.usage.prompt_tokens")
            .with(TokenType.OUTPUT, "llm.token_count.completion", "llm.usage.completion_tokens")
            .with(
                    TokenType.CACHE_READ,
                    "llm.token_count.prompt_details.cache_read",
                    "llm.usage.cache_read_input_tokens")
            .with(
                    TokenType.CACHE_WRITE,
                    "llm.token_count.prompt_details.cache_write",
                    "llm.usage.cache_creation_input_tokens")
            .with(TokenType.INPUT_AUDIO, "llm.token_count.prompt_details.audio")
            .with(TokenType.REASONING, "llm.token_count.completion_details.reasoning", "llm.usage.reasoning_tokens")
            .with(TokenType.OUTPUT_AUDIO, "llm.token_count.completion_details.audio")
            .withTotal("llm.token_count.total", "llm.usage.total_tokens");

    private static final List<ContentKey> CONTENT = List.of(
            ContentKey.flattened(Side.INPUT, "llm.input_messages."),
            input("llm.prompts"),
            ContentKey.flattened(Side.INPUT, "llm.prompts."),
            input("reranker.query"),
            input("input.value"),
            ContentKey.flattened(Side.INPUT, "embedding.embeddings."),
            ContentKey.flattened(Side.INPUT, "reranker.input_documents.").withValueType(ValueType.ASIDE),
            input("llm.prompt_template.variables").withValueType(ValueType.ASIDE),
            ContentKey.flattened(Side.OUTPUT, "llm.output_messages."),
            ContentKey.flattened(Side.OUTPUT, "llm.choices."),
            output("output.value"),
            ContentKey.flattened(Side.OUTPUT, "retrieval.documents.").withValueType(ValueType.ASIDE),
            ContentKey.flattened(Side.OUTPUT, "reranker.output_documents.").withValueType(ValueType.ASIDE));

    OpenInference() {
        super("openinference", "llm", "input", "output", "metadata", "tag");
    }

    @Override
    boolean owns(String namespace) {
        return super.owns(namespace) || ALSO_OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        OpenInferenceLibraries.read(span, facts);
        String kind = sent.text("openinference.span.kind");
        if (kind != null) {
            facts.type(typeOf(TYPES, kind));
            facts.tracer("OpenInference");
        } else if (sent.has("llm.model_name")) {
            facts.type(SpanType.GENERATION);
        }
        facts.provider(sent.text("llm.provider", "llm.system"));
        facts.label(Label.REQUEST_MODEL, sent.text("llm.request.model_name"));
        facts.label(Label.RESPONSE_MODEL, sent.text("llm.response.model_name"));
        facts.model(sent.text("llm.model_name", "embedding.model_name", "reranker.model_name"));
        facts.label(Label.FINISH_REASON, sent.text("llm.finish_reason"));
        facts.label(Label.AGENT_NAME, sent.text("agent.name"));
        facts.label(Label.PROMPT_VERSION, sent.text("llm.prompt_template.version"));
        facts.tags(sent.texts("tag.tags"));
        if (sent.hasNamespace("metadata")) {
            facts.metadata().addAll(sent.json("metadata"));
            facts.metadata().addAll(sent.under("metadata."));
        }
        facts.usage().read(USAGE);
        facts.usage().replyMayBeIn("output.value");
        if (!OpenInferenceLibraries.sendsRunningCost(span)) {
            facts.cost(
                    sent.number("llm.cost.total"), sent.number("llm.cost.prompt"), sent.number("llm.cost.completion"));
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        Attributes sent = span.attributes();
        return sent.json(
                sent.has("llm.invocation_parameters")
                        ? "llm.invocation_parameters"
                        : "embedding.invocation_parameters");
    }
}
