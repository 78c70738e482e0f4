package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Set;

/** Strands Agents. It puts its own name, or the service's, where the provider's belongs. */
final class Strands extends Dialect {
    private static final String NAME = "strands-agents";
    private static final Set<String> OWNED = Set.of("agent_loop", "event_loop", "name", "system_prompt");
    private static final List<ContentKey> CONTENT = List.of(
            ContentKey.event(Side.INPUT, "gen_ai.user.message"),
            input("gen_ai.input.messages"),
            input("system_prompt").withValueType(ValueType.INSTRUCTIONS));

    @Override
    boolean appliesTo(SentSpan span) {
        return isOwnSpan(span) || NAME.equals(span.resource().text("service.name"));
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("StrandsAgents");
        if (!isOwnSpan(span)) {
            return;
        }
        facts.ignoreLater(Label.PROVIDER);
        if (sent.hasNamespace("event_loop") || sent.hasNamespace("agent_loop")) {
            facts.type(SpanType.CHAIN);
        }
        facts.usage().counts().inputExcludesCache(countsCacheApart(span));
        facts.millisToFirstToken(sent.number("gen_ai.server.time_to_first_token"));
        if ("error".equals(sent.text("gen_ai.tool.status"))) {
            facts.fail(null, null);
        }
    }

    /** The system prompt stands apart from the messages, which are listed here only to come before it. */
    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return span.attributes().has("system_prompt") ? CONTENT : List.of();
    }

    /** The Anthropic model leaves the cache out of the total too, so the numbers cannot show it. */
    private static boolean countsCacheApart(SentSpan span) {
        String model = span.attributes().text("gen_ai.request.model");
        return model != null && model.startsWith("claude-");
    }

    /** Other instrumentations in the same service do name the provider. */
    private static boolean isOwnSpan(SentSpan span) {
        return span.attributes().has("gen_ai.event.start_time")
                || span.scopeName().startsWith("strands")
                || NAME.equals(span.attributes().text("gen_ai.system", "gen_ai.provider.name"));
    }
}
