package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import java.util.List;
import java.util.Set;

/** AutoGen. Its agents and tools follow OpenTelemetry's conventions, and its runtime traces the messages between them. */
final class AutoGen extends Dialect {
    private static final Set<String> OWNED =
            Set.of("message", "message_context", "recipient_agent_type", "sender_agent_type");

    private static final List<ContentKey> CONTENT = List.of(input("message"));

    AutoGen() {
        super("autogen", "recipient_agent_class", "sender_agent_class");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.span().getName().startsWith("autogen ")
                || span.scopeName().contains("autogen");
    }

    @Override
    boolean owns(String namespace) {
        return super.owns(namespace) || OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        facts.framework("AutoGen");
        facts.fallback(Label.AGENT_NAME, span.attributes().text("recipient_agent_class"));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
