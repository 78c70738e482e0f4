package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.Modifier;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The span in which LiteLLM copies a request and its reply, member by member, under {@code llm.PROVIDER}. Below an
 * application's span it is all that is left of a call, since each call overwrites the one before on that span.
 */
final class LiteLlmRawRequest extends Dialect {
    private static final List<String> REPLY = List.of("model", "modelVersion", "service_tier");
    private static final List<String> REQUEST = List.of("messages", "input", "contents", "prompt");
    private static final Set<String> OWN_NAMESPACES = Set.of("llm");

    /** In the place of a provider's reply, a hit of the cache has the stored one as Python prints it. */
    private static final Pattern STORED_REPLY = Pattern.compile("\\{'|\\w+Response\\(");

    @Override
    boolean appliesTo(SentSpan span) {
        // A caller may name the generation, and then both spans have that name.
        return span.span().getName().equals("raw_gen_ai_request")
                || (span.scopeName().equals("litellm")
                        && span.attributes().namespaces().equals(OWN_NAMESPACES)
                        && !span.attributes().has(LiteLlm.REQUEST_TYPE));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        String provider = provider(sent);
        String prefix = "llm." + provider + '.';
        ObjectNode body = Json.object();
        REPLY.forEach(member -> body.put(member, sent.text(prefix + member)));
        List.of("usage", "usageMetadata")
                .forEach(member -> body.set(member, present(sent.jsonOrPython(prefix + member))));
        if (sent.mentions(prefix + "output", "_call")) {
            body.set("output", present(sent.jsonOrPython(prefix + "output")));
        }
        ProviderReply reply = ProviderReply.in(body);
        boolean hasRequest = REQUEST.stream().anyMatch(member -> sent.has(prefix + member));
        String printed = sent.text(prefix + "stringified_raw_response");
        facts.hints()
                .cacheHit(!hasRequest
                        && printed != null
                        && STORED_REPLY.matcher(printed).lookingAt());
        if (!hasRequest && sent.mentions(prefix + "id", "msg_")) {
            // Only on Anthropic's own route is the request missing, and does the caller get this id.
            facts.label(Label.RESPONSE_ID, sent.text(prefix + "id"));
        }
        String model = sent.text(prefix + "model");
        if (reply == null && hasRequest && !sent.has(prefix + "input_tokens")) {
            // Of a streamed call the span has the request at most. A reply with that member only counts tokens.
            facts.label(Label.REQUEST_MODEL, model);
            facts.factors().modifier(Modifier.SERVICE_TIER, sent.text(prefix + "service_tier"));
        }
        facts.type(model != null && model.contains("embed") ? SpanType.EMBEDDING : SpanType.GENERATION);
        facts.provider("None".equals(provider) ? null : provider);
        facts.hints().reporter(Reporter.GATEWAY);
        facts.hints().modelOnAncestor();
        facts.usage().reply(reply);
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        String prefix = "llm." + provider(span.attributes()) + '.';
        return Stream.of(
                        REQUEST.stream().map(member -> input(prefix + member)),
                        Stream.of("system", "instructions", "system_instruction")
                                .map(member -> input(prefix + member).withValueType(ContentKey.ValueType.INSTRUCTIONS)),
                        Stream.of("choices", "content", "output", "candidates").map(member -> output(prefix + member)),
                        Stream.of(aside(output(prefix + "stringified_raw_response"))))
                .flatMap(keys -> keys)
                .toList();
    }

    private static JsonNode present(JsonNode value) {
        return value.isMissingNode() ? NullNode.getInstance() : value;
    }

    private static @Nullable String provider(Attributes sent) {
        return sent.asMap().keySet().stream()
                .filter(key -> key.startsWith("llm."))
                .map(key -> Attributes.namespace(key.substring("llm.".length())))
                .findFirst()
                .orElse(null);
    }
}
