package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The Langfuse SDKs, and the attributes that Langfuse documents for other OpenTelemetry clients. */
final class Langfuse extends Dialect {
    /** "span" is left out: it is the SDK's default, and says nothing against another dialect. */
    private static final Map<String, SpanType> TYPES = Arrays.stream(SpanType.values())
            .filter(type -> type != SpanType.SPAN)
            .collect(Collectors.toUnmodifiableMap(SpanType::key, type -> type));

    private static final List<ContentKey> CONTENT = List.of(
            input("langfuse.observation.input"),
            input("langfuse.trace.input"),
            output("langfuse.observation.output"),
            output("langfuse.trace.output"));

    Langfuse() {
        super("langfuse");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("Langfuse");
        String type = sent.text("langfuse.observation.type");
        String model = sent.text("langfuse.observation.model.name");
        facts.type(type == null && model != null ? SpanType.GENERATION : typeOf(TYPES, type));
        facts.model(model);
        facts.label(Label.TRACE_NAME, sent.text("langfuse.trace.name"));
        facts.label(Label.USER_ID, sent.text("langfuse.user.id"));
        facts.label(Label.SESSION_ID, sent.text("langfuse.session.id"));
        facts.label(Label.PROMPT_NAME, sent.text("langfuse.observation.prompt.name"));
        facts.label(Label.PROMPT_VERSION, sent.text("langfuse.observation.prompt.version"));
        for (Attributes source : List.of(sent, span.resource())) {
            facts.label(Label.ENVIRONMENT, source.text("langfuse.environment"));
            facts.label(Label.RELEASE, source.text("langfuse.release"));
        }
        facts.tags(sent.texts("langfuse.trace.tags"));
        facts.tags(sent.texts("langfuse.tags"));
        for (String key : List.of("langfuse.observation.metadata", "langfuse.trace.metadata")) {
            facts.metadata().addAll(sent.under(key + '.'));
            facts.metadata().addAll(sent.json(key));
        }
        facts.fallback(Label.USER_ID, facts.metadata().text("langfuse_user_id", "langfuseUserId"));
        facts.fallback(Label.SESSION_ID, facts.metadata().text("langfuse_session_id", "langfuseSessionId"));
        facts.firstTokenAt(sent.text("langfuse.observation.completion_start_time"));
        if ("ERROR".equalsIgnoreCase(sent.text("langfuse.observation.level"))) {
            facts.fail(null, sent.text("langfuse.observation.status_message"));
        }
        JsonNode details = sent.json("langfuse.observation.usage_details");
        facts.usage().whole(LangfuseDetails.usage(details));
        if (LangfuseDetails.isProvidersOwn(details)) {
            facts.usage().reply(ProviderReply.ofUsage(details));
        }
        facts.factors().modifier(Modifier.SERVICE_TIER, LangfuseDetails.serviceTier(details));
        facts.usage().replyMayBeIn("langfuse.observation.output");
        JsonNode cost = sent.json("langfuse.observation.cost_details");
        facts.cost(
                Attributes.numberOf(cost.path("total")),
                LangfuseDetails.cost(cost, TokenType.INPUT),
                LangfuseDetails.cost(cost, TokenType.OUTPUT));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        return span.attributes().json("langfuse.observation.model.parameters");
    }
}
