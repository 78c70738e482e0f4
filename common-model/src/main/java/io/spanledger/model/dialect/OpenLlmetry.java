package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Traceloop's OpenLLMetry, as far as it goes beyond OpenTelemetry's conventions. */
final class OpenLlmetry extends Dialect {
    private static final Map<String, SpanType> TYPES = Map.of(
            "chat", SpanType.GENERATION,
            "completion", SpanType.GENERATION,
            "embedding", SpanType.EMBEDDING,
            "rerank", SpanType.RETRIEVER,
            "workflow", SpanType.CHAIN,
            "task", SpanType.CHAIN,
            "agent", SpanType.AGENT,
            "tool", SpanType.TOOL);

    private static final List<ContentKey> CONTENT =
            List.of(input("traceloop.entity.input"), output("traceloop.entity.output"));

    /** The instrumentations that leave the cache out of the input. Python's for Anthropic adds it. */
    private static final Set<String> CACHE_APART =
            Set.of("@traceloop/instrumentation-anthropic", "opentelemetry.instrumentation.bedrock");

    /** From version 0.62 on, these export a cache count whenever the provider's reply has one. Bedrock's does
     * not for a streamed InvokeModel. */
    private static final Set<String> REPORT_CACHE = Set.of("google_generativeai", "groq", "llamaindex", "mistralai");

    private static final String JS_SCOPE = "@traceloop/";

    OpenLlmetry() {
        super("traceloop");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.attributes().has("llm.request.type")
                || span.scopeName().startsWith(JS_SCOPE)
                || CACHE_APART.contains(span.scopeName())
                || hasCacheCounts(span)
                || span.resource().mentions("telemetry.sdk.name", "traceloop");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("TraceLoop");
        facts.type(typeOf(TYPES, sent.text("llm.request.type")));
        if (!sent.has("gen_ai.request.model")) {
            facts.type(typeOf(TYPES, sent.text("traceloop.span.kind")));
        }
        facts.fallback(Label.OPERATION, sent.text("llm.request.type"));
        if (!span.scopeName().equals("litellm")) {
            facts.fallback(Label.USER_ID, sent.text("llm.user"));
        }
        if ("agent".equals(sent.text("traceloop.span.kind"))) {
            facts.fallback(Label.AGENT_NAME, sent.text("traceloop.entity.name"));
        }
        facts.label(Label.PROMPT_NAME, sent.text("traceloop.prompt.key"));
        facts.label(Label.PROMPT_VERSION, sent.text("traceloop.prompt.version"));
        facts.metadata().addAll(sent.under("traceloop.association.properties."));
        facts.usage().counts().inputExcludesCache(CACHE_APART.contains(span.scopeName()));
        facts.usage().forwardedReplyMayBeIn("traceloop.entity.output");
        if (span.scopeName().startsWith(JS_SCOPE)) {
            readJavaScript(span, facts);
        } else if (hasCacheCounts(span) && !Scopes.isBefore(span, 0, 62)) {
            facts.usage().reportsCache();
        }
    }

    private static boolean hasCacheCounts(SentSpan span) {
        return span.scopeName().startsWith("opentelemetry.instrumentation.")
                && REPORT_CACHE.contains(Scopes.library(span));
    }

    private static void readJavaScript(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        String library = Scopes.library(span);
        if (library.equals("google_generativeai")) {
            facts.usage().reportsCache();
        }
        if (!library.equals("openai")) {
            return;
        }
        String operation = sent.text("gen_ai.operation.name");
        if (MediaCalls.makesImages(operation) && !span.failed() && !sent.has("gen_ai.request.image.count")) {
            facts.factors().quantity(MediaCalls.imageUnit(sent), BigDecimal.ONE);
        }
        // It makes up the counts of images and of streamed chats, and no attribute says whether a chat was streamed.
        if (!sent.mentions("gen_ai.operation.name", "embed") && !sent.mentions("gen_ai.response.id", "resp_")) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        return span.attributes().under("llm.").retain("top_k", "frequency_penalty", "presence_penalty", "is_streaming");
    }
}
