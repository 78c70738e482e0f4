package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.PythonLiteral;
import io.spanledger.model.usage.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** LiteLLM, as a library and as a proxy. It writes structured values as Python prints them. */
final class LiteLlm extends Dialect {
    private static final String HIDDEN_PARAMS = "hidden_params";
    private static final String REQUEST_TYPE = "llm.request.type";
    private static final Pattern GENERATES = Pattern.compile(
            "a?(text_)?completion|a?responses|anthropic_messages|a?generate_content(_stream)?|a?image_(generation|edit)|a?speech|a?transcription");

    @Override
    boolean appliesTo(SentSpan span) {
        Attributes sent = span.attributes();
        return span.scopeName().equals("litellm")
                || (sent.has(REQUEST_TYPE)
                        && (sent.has(HIDDEN_PARAMS) || sent.mentions("metadata", "user_api_key_hash")));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("LiteLlm");
        String requestType = sent.text(REQUEST_TYPE);
        if (requestType == null) {
            return;
        }
        if (requestType.endsWith("embedding")) {
            facts.type(SpanType.EMBEDDING);
        } else if (GENERATES.matcher(requestType).matches()) {
            facts.type(SpanType.GENERATION);
        }
        facts.hints().reporter(Reporter.GATEWAY);
        facts.label(Label.RESPONSE_ID, sent.text("llm.response.id"));
        readModel(sent, facts);

        JsonNode metadata = sent.has("metadata") ? sent.json("metadata") : sent.under("metadata.");
        facts.usage().reply(ProviderReply.ofUsage(structure(metadata.path("usage_object"))));
        facts.usage().mayOmitCache();
        readOwner(sent, metadata, facts);

        JsonNode hidden = sent.has(HIDDEN_PARAMS) ? sent.jsonOrPython(HIDDEN_PARAMS) : metadata.path(HIDDEN_PARAMS);
        facts.hints()
                .cacheHit(hidden.hasNonNull("cache_key")
                        || hidden.path("cache_hit").asBoolean()
                        || metadata.path("cache_hit").asBoolean());
        ProviderHosts.Endpoint endpoint =
                ProviderHosts.of(hidden.path("api_base").textValue());
        if (endpoint != null) {
            facts.provider(endpoint.provider());
            facts.factors().modifier(Modifier.REGION, endpoint.region());
        }
    }

    /** The proxy answers with the alias that the caller asked for, and names the real model as the one it requested. */
    private static void readModel(Attributes sent, SpanFactsBuilder facts) {
        String requested = sent.text("gen_ai.request.model", "llm.model_name");
        String answered = sent.text("gen_ai.response.model", "llm.response.model");
        boolean proxied = sent.text("metadata.user_api_key_hash") != null
                || sent.mentions("metadata", "\"user_api_key_hash\": \"");
        if (proxied
                && requested != null
                && answered != null
                && !answered.startsWith(requested.substring(requested.lastIndexOf('/') + 1))) {
            answered = requested;
        }
        facts.label(Label.RESPONSE_MODEL, answered);
    }

    private static void readOwner(Attributes sent, JsonNode metadata, SpanFactsBuilder facts) {
        facts.fallback(Label.USER_ID, endUser(sent.text("llm.user")));
        for (String key : List.of("user_api_key_user_id", "user_api_key_user_email", "user_api_key_end_user_id")) {
            facts.hints().defaultOwner(Label.USER_ID, metadata.path(key).textValue());
        }
        for (String key : List.of("user_api_key_team_alias", "user_api_key_team_id")) {
            facts.hints().defaultOwner(Label.TEAM, metadata.path(key).textValue());
        }
        JsonNode fromCaller = structure(metadata.path("requester_metadata"));
        facts.fallback(Label.SESSION_ID, fromCaller.path("session_id").textValue());
        facts.tags(Attributes.textsOf(fromCaller.path("tags")));
    }

    /** Claude Code sends the ids of its device and its session in the place of a user. */
    private static @Nullable String endUser(@Nullable String user) {
        return user == null || user.contains("_session_") || user.contains("\"session_id\"") ? null : user;
    }

    private static JsonNode structure(JsonNode value) {
        JsonNode printed = PythonLiteral.parse(value.asText());
        return !value.isTextual() ? value : printed.isMissingNode() ? Json.parseOrMissing(value.asText()) : printed;
    }
}
