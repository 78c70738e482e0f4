package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.ProviderUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.UsageKeys;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** LiveKit Agents. Newer versions put "pii" into the keys that hold content. */
final class LiveKit extends Dialect {
    private static final String TTS_METRICS = "lk.tts_metrics";

    private static final Map<String, SpanType> TYPES = Map.of(
            "agent_session", SpanType.AGENT,
            "agent_turn", SpanType.AGENT,
            "llm_node", SpanType.CHAIN,
            "llm_request", SpanType.GENERATION,
            "function_tool", SpanType.TOOL);

    /** What the metrics of a call add to its attributes. Gemini's thoughts show in the total alone. */
    private static final UsageKeys METRICS = new UsageKeys()
            .with(TokenType.CACHE_READ, "prompt_cached_tokens", "promptCachedTokens")
            .with(TokenType.CACHE_WRITE, "cache_creation_tokens")
            .withTotal("total_tokens", "totalTokens");

    private static final List<ContentKey> CONTENT = Stream.of("lk.", "lk.pii.")
            .flatMap(prefix -> Stream.of(
                    input(prefix + "user_input"),
                    input(prefix + "user_transcript"),
                    input(prefix + "chat_ctx"),
                    input(prefix + "input_text"),
                    input(prefix + "function_tool.arguments"),
                    input(prefix + "instructions").withValueType(ValueType.INSTRUCTIONS),
                    output(prefix + "response.text").withValueType(ValueType.TEXT),
                    output(prefix + "response.function_calls").withValueType(ValueType.CALLS),
                    output(prefix + "function_tool.output")))
            .toList();

    LiveKit() {
        super("lk", "livekit");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) || span.scopeName().startsWith("livekit");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("LiveKit");
        // A realtime model has no span for the request, and reports on the turn.
        if (!sent.has("gen_ai.usage.input_tokens")) {
            facts.type(TYPES.get(span.span().getName()));
        }
        if (span.span().getName().equals("tts_request") && sent.has(TTS_METRICS)) {
            readSpeech(sent.json(TTS_METRICS), facts);
        } else if (span.span().getName().startsWith("tts_")) {
            facts.type(SpanType.SPAN);
        } else if (span.span().getName().equals("user_turn")) {
            // The transcription is billed by the second, and no span says how many there were.
            facts.type(sent.has("gen_ai.request.model") ? SpanType.GENERATION : SpanType.SPAN);
        }
        facts.fallback(Label.AGENT_NAME, sent.text("lk.agent_label", "lk.agent_name"));
        facts.fallback(Label.SESSION_ID, sent.text("gen_ai.conversation.id", "lk.job_id"));
        facts.secondsToFirstToken(sent.number("lk.response.ttft"));
        JsonNode metrics = sent.json(sent.has("lk.llm_metrics") ? "lk.llm_metrics" : "lk.realtime_model_metrics");
        facts.secondsToFirstToken(Attributes.numberOf(metrics.path("ttft")));
        facts.millisToFirstToken(Attributes.numberOf(metrics.path("ttftMs")));
        if (sent.has("lk.llm_metrics")) {
            METRICS.read(
                    name -> Attributes.numberOf(metrics.path(name)),
                    facts.usage().counts());
        } else {
            facts.usage().whole(ProviderUsage.read(metrics));
        }
        if ("true".equals(sent.text("lk.function_tool.is_error"))) {
            facts.fail(null, null);
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    /** Python writes the members in snake case, and JavaScript in camel case. */
    private static void readSpeech(JsonNode metrics, SpanFactsBuilder facts) {
        JsonNode metadata = metrics.path("metadata");
        facts.type(SpanType.GENERATION);
        facts.model(member(metadata, "model_name", "modelName").textValue());
        facts.provider(member(metadata, "model_provider", "modelProvider").textValue());
        facts.factors()
                .quantity(Unit.CHARACTER, Attributes.numberOf(member(metrics, "characters_count", "charactersCount")));
        BigDecimal audio = Attributes.numberOf(member(metrics, "output_tokens", "outputTokens"));
        facts.usage()
                .counts()
                .count(TokenType.INPUT, Attributes.numberOf(member(metrics, "input_tokens", "inputTokens")))
                .count(TokenType.OUTPUT, audio)
                .count(TokenType.OUTPUT_AUDIO, audio);
    }

    private static JsonNode member(JsonNode object, String name, String inCamelCase) {
        return object.path(object.has(name) ? name : inCamelCase);
    }
}
