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
import io.spanledger.model.usage.UsageKeys;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** LiveKit Agents. Newer versions put "pii" into the keys that hold content. */
final class LiveKit extends Dialect {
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
        // Speech is billed by the character or second, and is not counted.
        if (span.span().getName().startsWith("tts_") || span.span().getName().equals("user_turn")) {
            facts.type(SpanType.SPAN);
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
}
