package io.spanledger.model.dialect;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageKeys;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * OpenTelemetry's semantic conventions for generative AI, in their current and their older names, and in the spellings
 * that SDKs made up before the conventions had one.
 */
final class OtelGenAi extends Dialect {
    /** An event that may carry a call's attributes in the place of its span. */
    static final String DETAILS = "gen_ai.client.inference.operation.details";

    /** An application that writes its own spans is taken at its word. A library may drop what it was given,
     * unless its dialect says otherwise. */
    private static final Pattern LIBRARY_SCOPE = Pattern.compile(
            "@|opentelemetry\\.|io\\.(opentelemetry|quarkus)|OpenAI\\.|Experimental\\.|Microsoft\\.|azure\\.|semantic_kernel");

    private static final Map<String, SpanType> TYPES = Map.ofEntries(
            entry("chat", SpanType.GENERATION),
            entry("text_completion", SpanType.GENERATION),
            entry("generate_content", SpanType.GENERATION),
            entry("completion", SpanType.GENERATION),
            entry("call_llm", SpanType.GENERATION),
            entry("embeddings", SpanType.EMBEDDING),
            entry("embedding", SpanType.EMBEDDING),
            entry("execute_tool", SpanType.TOOL),
            entry("invoke_agent", SpanType.AGENT),
            entry("create_agent", SpanType.AGENT),
            entry("invoke_workflow", SpanType.CHAIN),
            entry("agent_step", SpanType.CHAIN),
            entry("moderation", SpanType.GUARDRAIL),
            entry("retrieval", SpanType.RETRIEVER),
            entry("rerank", SpanType.RETRIEVER));

    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.INPUT, "gen_ai.usage.input_tokens", "gen_ai.usage.prompt_tokens")
            .with(TokenType.OUTPUT, "gen_ai.usage.output_tokens", "gen_ai.usage.completion_tokens")
            .with(
                    TokenType.CACHE_READ,
                    "gen_ai.usage.cache_read.input_tokens",
                    "gen_ai.usage.cache_read_input_tokens",
                    "gen_ai.usage.cache_read_tokens",
                    "gen_ai.usage.cached_tokens",
                    "gen_ai.usage.input_cached_tokens",
                    "gen_ai.usage.cached_input_tokens",
                    "gen_ai.usage.input_tokens.cached",
                    "gen_ai.usage.prompt_tokens_details.cache_read",
                    "gen_ai.usage.prompt_tokens_details.cached_tokens",
                    "gen_ai.usage.details.cache_read_tokens",
                    "gen_ai.usage.details.cache_read_input_tokens",
                    "gen_ai.usage.details.cached_tokens",
                    "gen_ai.usage.details.cached_content_tokens")
            .with(
                    TokenType.CACHE_READ_AUDIO,
                    "gen_ai.usage.audio.cache_read.input_tokens",
                    "gen_ai.usage.details.cache_audio_read_tokens")
            .with(TokenType.CACHE_READ_IMAGE, "gen_ai.usage.image.cache_read.input_tokens")
            .with(
                    TokenType.CACHE_WRITE,
                    "gen_ai.usage.cache_creation.input_tokens",
                    "gen_ai.usage.cache_write.input_tokens",
                    "gen_ai.usage.cache_creation_input_tokens",
                    "gen_ai.usage.cache_write_input_tokens",
                    "gen_ai.usage.cache_write_tokens",
                    "gen_ai.usage.cache_creation_tokens",
                    "gen_ai.usage.input_tokens.cache_write",
                    "gen_ai.usage.prompt_tokens_details.cache_write",
                    "gen_ai.usage.prompt_tokens_details.cache_creation_tokens",
                    "gen_ai.usage.details.cache_write_tokens",
                    "gen_ai.usage.details.cache_creation_input_tokens")
            .with(
                    TokenType.CACHE_WRITE_1H,
                    "anthropic.usage.cache_creation.ephemeral_1h_input_tokens",
                    "gen_ai.usage.cache_creation.1h_input_tokens")
            .with(
                    TokenType.INPUT_AUDIO,
                    "gen_ai.usage.audio.input_tokens",
                    "gen_ai.usage.audio_input_tokens",
                    "gen_ai.usage.input_audio_tokens",
                    "gen_ai.usage.details.input_audio_tokens")
            .with(TokenType.INPUT_IMAGE, "gen_ai.usage.image.input_tokens")
            .with(
                    TokenType.REASONING,
                    "gen_ai.usage.reasoning.output_tokens",
                    "gen_ai.usage.reasoning_tokens",
                    "gen_ai.usage.output_reasoning_tokens",
                    "gen_ai.usage.output_tokens.reasoning",
                    "gen_ai.usage.thoughts_token_count",
                    "gen_ai.usage.completion_tokens_details.reasoning",
                    "gen_ai.usage.completion_tokens_details.reasoning_tokens",
                    "gen_ai.usage.details.reasoning_tokens",
                    "gen_ai.usage.details.thoughts_tokens")
            .with(
                    TokenType.OUTPUT_AUDIO,
                    "gen_ai.usage.audio.output_tokens",
                    "gen_ai.usage.audio_output_tokens",
                    "gen_ai.usage.output_audio_tokens",
                    "gen_ai.usage.completion_tokens_details.audio",
                    "gen_ai.usage.completion_tokens_details.audio_tokens",
                    "gen_ai.usage.details.output_audio_tokens")
            .with(TokenType.OUTPUT_IMAGE, "gen_ai.usage.image.output_tokens")
            .withTotal("gen_ai.usage.total_tokens");

    static final List<ContentKey> CONTENT = List.of(
            input("gen_ai.input.messages"),
            ContentKey.flattened(Side.INPUT, "gen_ai.prompt."),
            input("gen_ai.prompt"),
            input("gen_ai.tool.call.arguments"),
            input("gen_ai.retrieval.query.text"),
            ContentKey.event(Side.INPUT, "gen_ai.user.message"),
            ContentKey.event(Side.INPUT, "gen_ai.tool.message"),
            ContentKey.event(Side.INPUT, "gen_ai.assistant.message"),
            ContentKey.event(Side.INPUT, "gen_ai.system.message"),
            input("gen_ai.system_instructions").withValueType(ValueType.INSTRUCTIONS),
            output("gen_ai.output.messages"),
            ContentKey.flattened(Side.OUTPUT, "gen_ai.completion."),
            output("gen_ai.completion"),
            output("gen_ai.tool.call.result"),
            output("gen_ai.output"),
            output("gen_ai.retrieval.documents").withValueType(ValueType.ASIDE),
            ContentKey.event(Side.OUTPUT, "gen_ai.choice"));

    /** These are the input of a tool's span, but on a model call they are what the model asked for. */
    private static final String TOOL_ARGUMENTS = "gen_ai.tool.args";

    OtelGenAi() {
        super("gen_ai", "anthropic", "openai");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || (span.span().getEventsCount() > 0
                        && span.span().getEventsList().stream()
                                .anyMatch(event -> event.getName().startsWith("gen_ai.")));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        read(span.attributes(), facts);
        String operation = span.attributes().text("gen_ai.operation.name");
        if (operation != null && MediaCalls.isOperation(operation)) {
            MediaCalls.readAttributes(span, operation, facts);
        }
        if (LIBRARY_SCOPE.matcher(span.scopeName()).lookingAt()) {
            facts.usage().mayOmitCache();
        }
        if (span.span().getEventsCount() > 0) {
            read(span.lastEvent(DETAILS), facts);
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        if (!span.attributes().has(TOOL_ARGUMENTS)) {
            return CONTENT;
        }
        Side side = type(span.attributes()) == SpanType.TOOL ? Side.INPUT : Side.OUTPUT;
        return Stream.concat(CONTENT.stream(), Stream.of(ContentKey.attribute(side, TOOL_ARGUMENTS)))
                .toList();
    }

    @Override
    JsonNode parameters(SentSpan span) {
        return span.attributes().under("gen_ai.request.");
    }

    private static void read(Attributes sent, SpanFactsBuilder facts) {
        facts.type(type(sent));
        facts.provider(sent.text("gen_ai.provider.name", "gen_ai.system"));
        facts.label(Label.OPERATION, sent.text("gen_ai.operation.name"));
        facts.label(Label.REQUEST_MODEL, sent.text("gen_ai.request.model"));
        facts.label(Label.RESPONSE_MODEL, sent.text("gen_ai.response.model"));
        facts.label(Label.RESPONSE_ID, sent.text("gen_ai.response.id"));
        facts.label(Label.FINISH_REASON, finishReason(sent));
        facts.label(Label.AGENT_NAME, sent.text("gen_ai.agent.name"));
        facts.label(Label.PROMPT_NAME, sent.text("gen_ai.prompt.name"));
        facts.label(Label.PROMPT_VERSION, sent.text("gen_ai.prompt.version"));
        facts.fallback(Label.SESSION_ID, sent.text("gen_ai.conversation.id"));
        facts.fallback(Label.USER_ID, sent.text("gen_ai.request.user", "gen_ai.user"));
        facts.usage().outputIsIn("gen_ai.output.messages");
        USAGE.read(sent::number, facts.usage().counts());
        if (sent.hasNamespace("anthropic")) {
            facts.usage()
                    .compaction(Usage.of(
                            ReportedUsage.plausible(sent.number("anthropic.usage.compaction.input_tokens")),
                            ReportedUsage.plausible(sent.number("anthropic.usage.compaction.output_tokens"))));
        }
        facts.cost(
                sent.number("gen_ai.usage.cost", "gen_ai.usage.total_cost", "gen_ai.cost.total_cost"),
                sent.number("gen_ai.usage.input_cost"),
                sent.number("gen_ai.usage.output_cost"));
        facts.secondsToFirstToken(sent.number(
                "gen_ai.response.time_to_first_chunk",
                "gen_ai.client.operation.time_to_first_chunk",
                "gen_ai.server.time_to_first_token"));
    }

    /** SDKs that can send only strings write the list as JSON. */
    private static @Nullable String finishReason(Attributes sent) {
        String reason = sent.text(
                "gen_ai.response.finish_reasons", "gen_ai.response.finish_reason", "gen_ai.completion.0.finish_reason");
        return reason != null && reason.startsWith("[")
                ? Json.parseOrMissing(reason).path(0).textValue()
                : reason;
    }

    private static @Nullable SpanType type(Attributes sent) {
        String operation = sent.text("gen_ai.operation.name");
        SpanType named = typeOf(TYPES, operation);
        if (named != null) {
            return named;
        }
        if (MediaCalls.isOperation(operation)) {
            return SpanType.GENERATION;
        }
        String model = sent.text("gen_ai.request.model", "gen_ai.response.model");
        if (model == null || !sent.hasPrefix("gen_ai.usage.")) {
            if (sent.has("gen_ai.tool.name")) {
                return SpanType.TOOL;
            }
            if (model == null || operation != null || sent.has("gen_ai.agent.name")) {
                return null;
            }
        }
        return model.contains("embed") ? SpanType.EMBEDDING : SpanType.GENERATION;
    }
}
