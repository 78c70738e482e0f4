package io.spanledger.model.dialect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Unit;
import java.util.List;
import java.util.Set;

/** Pipecat, which adds plain keys to OpenTelemetry's. */
final class Pipecat extends Dialect {
    private static final Set<String> OWNED = Set.of(
            "conversation",
            "extra",
            "is_final",
            "language",
            "metrics",
            "param",
            "settings",
            "stream",
            "system",
            "text",
            "text_output",
            "tool",
            "tool_choice",
            "tool_count",
            "tools",
            "transcript",
            "turn",
            "vad_enabled",
            "voice_id");

    private static final Set<String> SPEECH_OPERATIONS = Set.of("tts", "stt");

    private static final List<ContentKey> CONTENT = List.of(
            input("input"),
            input("text"),
            input("tool.arguments"),
            input("system").withValueType(ValueType.INSTRUCTIONS),
            output("output"),
            output("text_output"),
            output("transcript"),
            output("tool.result"));

    @Override
    boolean appliesTo(SentSpan span) {
        return span.scopeName().startsWith("pipecat");
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("Pipecat");
        if (sent.has("tool.function_name")) {
            facts.type(SpanType.TOOL);
        } else if (sent.hasNamespace("turn")) {
            facts.type(SpanType.CHAIN);
        } else if (SPEECH_OPERATIONS.contains(requireNonNullElse(sent.text("gen_ai.operation.name"), ""))) {
            facts.type(SpanType.GENERATION);
            facts.factors().quantity(Unit.CHARACTER, sent.number("metrics.character_count"));
            facts.factors().quantity(Unit.SECOND, sent.number("metrics.audio_seconds"));
        }
        facts.fallback(Label.SESSION_ID, sent.text("conversation.id"));
        facts.usage().unconverted();
        facts.secondsToFirstToken(sent.number("metrics.ttfb"));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        return span.attributes().under("param.");
    }
}
