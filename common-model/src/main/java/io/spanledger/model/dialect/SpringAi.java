package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Map;

/** Spring AI's observations. Those of a model follow OpenTelemetry's conventions, with every value as a string. */
final class SpringAi extends Dialect {
    static final String NAME = "SpringAi";

    /** What an observation has in the place of a value that it lacks. */
    private static final String NO_VALUE = "none";

    private static final Map<String, SpanType> TYPES = Map.of(
            "chat_client", SpanType.CHAIN,
            "advisor", SpanType.CHAIN,
            "tool_call", SpanType.TOOL);

    private static final List<ContentKey> CONTENT = List.of(
            input("spring.ai.tool.call.arguments"),
            input("spring.ai.chat.client.user.text"),
            input("db.vector.query.content"),
            input("spring.ai.chat.client.system.text").withValueType(ValueType.INSTRUCTIONS),
            output("spring.ai.tool.call.result"));

    @Override
    boolean appliesTo(SentSpan span) {
        // A model call without tools has no key of Spring's own.
        Attributes sent = span.attributes();
        return (sent.hasNamespace("spring") && sent.hasPrefix("spring.ai."))
                || (span.scopeName().equals("org.springframework.boot") && sent.has("gen_ai.system"));
    }

    @Override
    boolean owns(String namespace) {
        return namespace.equals("spring");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework(NAME);
        String kind = sent.text("spring.ai.kind");
        facts.type(typeOf(TYPES, kind));
        if ("vector_store".equals(kind) && "query".equals(sent.text("db.operation.name"))) {
            facts.type(SpanType.RETRIEVER);
        }
        // These two advisors end the chain, and invoke the model once. More calls than one are the model's own loop.
        String advisor = sent.text("spring.ai.advisor.name");
        if ("call".equals(advisor) || "stream".equals(advisor)) {
            facts.label(Label.OPERATION, ToolLoops.OPERATION);
        }
        if (NO_VALUE.equals(sent.text("gen_ai.request.model"))) {
            facts.ignoreLater(Label.REQUEST_MODEL);
        }
        if (NO_VALUE.equals(sent.text("gen_ai.response.model"))) {
            facts.ignoreLater(Label.RESPONSE_MODEL);
        }
        facts.usage().unconverted();
        facts.usage().mayOmitCache();
        facts.fallback(Label.SESSION_ID, sent.text("spring.ai.chat.client.conversation.id"));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
