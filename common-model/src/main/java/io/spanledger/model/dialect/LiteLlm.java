package io.spanledger.model.dialect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.PythonLiteral;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** LiteLLM, as a library and as a proxy. It writes structured values as Python prints them. */
final class LiteLlm extends Dialect {
    static final String REQUEST_TYPE = "llm.request.type";
    private static final String HIDDEN_PARAMS = "hidden_params";

    /** These always state the details of the input, so counts without any are LiteLLM's own. */
    private static final Set<String> WITH_INPUT_DETAILS = Set.of("openai", "azure", "openrouter", "xai", "deepseek");

    private static final Pattern MADE_UP_ID = Pattern.compile("(chatcmpl-)?\\p{XDigit}{8}(-\\p{XDigit}{4,12}){4}");
    private static final Pattern SNAPSHOT_SUFFIX = Pattern.compile("(-\\d[\\d-]{2,})?");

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
        JsonNode metadata = sent.has("metadata") ? sent.json("metadata") : sent.under("metadata.");
        JsonNode hidden = sent.has(HIDDEN_PARAMS) ? sent.jsonOrPython(HIDDEN_PARAMS) : metadata.path(HIDDEN_PARAMS);
        JsonNode usage = structure(metadata.path("usage_object"));
        ProviderReply reply = ProviderReply.ofUsage(usage);
        BigDecimal cost = cost(sent, hidden);
        facts.hints().reporter(Reporter.GATEWAY);
        readOwner(sent, metadata, facts);

        SpanType type = LiteLlmCallTypes.spanType(requestType, reply != null || cost != null);
        facts.type(type);
        if (!type.isModelCall()) {
            facts.billsNothing();
            return;
        }
        readSeller(sent, hidden, facts);
        readModel(sent, facts);
        readResponseId(sent, requestType, facts);
        facts.usage().reply(reply);
        if (cost == null) {
            // The cost is worked out from all the counts, also where the span lacks those of the cache.
            facts.usage().mayOmitCache();
        }
        readQuantities(sent, requestType, usage, facts);
        facts.hints().cacheHit(isCacheHit(type, metadata, hidden, reply));
        if (isEstimate(sent, usage)) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        } else if (!lacksSearchFee(sent, usage)) {
            facts.cost(cost);
        }
        facts.ignoreLaterCost();
        facts.costMayMiss(TokenType.CACHE_WRITE_1H);
    }

    /** Whether the name that came with a reply is that of the model itself, or of a dated snapshot of it. */
    static boolean isSnapshotOf(String answered, String model) {
        String name = model.substring(model.lastIndexOf('/') + 1);
        String given = answered.substring(answered.lastIndexOf('/') + 1);
        return given.startsWith(name)
                && SNAPSHOT_SUFFIX.matcher(given.substring(name.length())).matches();
    }

    /** The operator of a proxy may add a margin to the cost, which no provider bills. */
    static @Nullable BigDecimal withoutMargin(@Nullable BigDecimal cost, @Nullable BigDecimal margin) {
        return cost == null || cost.signum() <= 0 ? null : cost.subtract(requireNonNullElse(margin, BigDecimal.ZERO));
    }

    /** Where a request is translated from one API to another, the breakdown is worked out without the cache. */
    private static @Nullable BigDecimal cost(Attributes sent, JsonNode hidden) {
        BigDecimal ofResponse = Attributes.numberOf(hidden.path("response_cost"));
        return withoutMargin(
                ofResponse != null && ofResponse.signum() > 0 ? ofResponse : sent.number("gen_ai.cost.total_cost"),
                sent.number("gen_ai.cost.margin_total_amount"));
    }

    /** LiteLLM charges nothing for a web search if its list has no rate for that. */
    private static boolean lacksSearchFee(Attributes sent, JsonNode usage) {
        BigDecimal toolCost = sent.number("gen_ai.cost.tool_usage_cost");
        return usage.at("/server_tool_use/web_search_requests").asLong() > 0
                && (toolCost == null || toolCost.signum() == 0);
    }

    /** If a stream ends without usage, LiteLLM counts the text itself. */
    private static boolean isEstimate(Attributes sent, JsonNode usage) {
        return "True".equals(sent.text("llm.is_streaming"))
                && usage.path("prompt_tokens").asLong() > 0
                && !usage.hasNonNull("prompt_tokens_details")
                && WITH_INPUT_DETAILS.contains(requireNonNullElse(provider(sent), ""));
    }

    /** An embedding from the cache has no key, and nothing else that a provider's response leaves behind. */
    private static boolean isCacheHit(
            SpanType type, JsonNode metadata, JsonNode hidden, @Nullable ProviderReply reply) {
        return hidden.hasNonNull("cache_key")
                || hidden.path("cache_hit").asBoolean()
                || metadata.path("cache_hit").asBoolean()
                || (type == SpanType.EMBEDDING
                        && reply != null
                        && Stream.of("api_base", "response_cost", "litellm_model_name")
                                .allMatch(member -> hidden.path(member).isNull()));
    }

    private static @Nullable String provider(Attributes sent) {
        return sent.text("gen_ai.system", "llm.provider");
    }

    /** Embeddings, images and the Responses API name no provider, but the deployment's model starts with it. */
    private static void readSeller(Attributes sent, JsonNode hidden, SpanFactsBuilder facts) {
        ProviderHosts.Endpoint endpoint =
                ProviderHosts.of(hidden.path("api_base").textValue());
        if (endpoint != null) {
            facts.provider(endpoint.provider());
            facts.factors().modifier(Modifier.REGION, endpoint.region());
        }
        facts.provider(provider(sent));
        facts.provider(Providers.ofModel(hidden.path("litellm_model_name").textValue()));
    }

    /**
     * The proxy answers with the alias that the caller asked for, and names the real model as the one it requested. On
     * Azure that may be the name of a deployment, which says less than the alias.
     */
    private static void readModel(Attributes sent, SpanFactsBuilder facts) {
        String requested = sent.text("gen_ai.request.model", "llm.model_name");
        String answered = sent.text("gen_ai.response.model", "llm.response.model");
        boolean proxied = sent.text("metadata.user_api_key_hash") != null
                || sent.mentions("metadata", "\"user_api_key_hash\": \"");
        if (proxied && requested != null && answered != null && !isSnapshotOf(answered, requested)) {
            boolean isDeployment = "azure".equals(provider(sent))
                    && Providers.ofModel(requested) == null
                    && Providers.ofModel(answered) != null;
            answered = isDeployment ? answered : requested;
        }
        facts.label(Label.RESPONSE_MODEL, answered);
    }

    /** On a provider's own route the caller gets the provider's id, and the span has one that LiteLLM made up. */
    private static void readResponseId(Attributes sent, String requestType, SpanFactsBuilder facts) {
        String id = sent.text("llm.response.id", "gen_ai.response.id");
        if (LiteLlmCallTypes.returnsProviderReply(requestType)
                && id != null
                && MADE_UP_ID.matcher(id).matches()) {
            facts.ignoreLater(Label.RESPONSE_ID);
        }
        facts.label(Label.RESPONSE_ID, id);
    }

    private static void readQuantities(Attributes sent, String requestType, JsonNode usage, SpanFactsBuilder facts) {
        facts.factors().quantity(Unit.SECOND, Attributes.numberOf(usage.path("seconds")));
        if (requestType.endsWith("_batch")) {
            facts.factors().modifier(Modifier.SERVICE_TIER, "batch");
        } else if (requestType.endsWith("speech")) {
            String text =
                    sent.json("langfuse.observation.input").at("/0/content").asText();
            facts.factors().quantity(Unit.CHARACTER, BigDecimal.valueOf(text.codePointCount(0, text.length())));
        }
    }

    private static void readOwner(Attributes sent, JsonNode metadata, SpanFactsBuilder facts) {
        facts.fallback(Label.USER_ID, endUser(sent.text("llm.user")));
        for (String key : List.of("user_api_key_user_id", "user_api_key_user_email")) {
            facts.hints().defaultOwner(Label.USER_ID, metadata.path(key).textValue());
        }
        facts.hints()
                .defaultOwner(
                        Label.USER_ID,
                        endUser(metadata.path("user_api_key_end_user_id").textValue()));
        for (String key : List.of("user_api_key_team_alias", "user_api_key_team_id")) {
            facts.hints().defaultOwner(Label.TEAM, metadata.path(key).textValue());
        }
        JsonNode fromCaller = structure(metadata.path("requester_metadata"));
        facts.fallback(Label.SESSION_ID, fromCaller.path("session_id").textValue());
        facts.fallback(
                Label.SESSION_ID, fromCaller.at("/headers/x-litellm-session-id").textValue());
        facts.tags(Attributes.textsOf(fromCaller.path("tags")));
        facts.tags(Attributes.textsOf(fromCaller.at("/headers/x-litellm-tags")));
    }

    /** Claude Code sends the ids of its device and its session in the place of a user. */
    static @Nullable String endUser(@Nullable String user) {
        return user == null || user.contains("_session_") || user.contains("\"session_id\"") ? null : user;
    }

    private static JsonNode structure(JsonNode value) {
        JsonNode printed = PythonLiteral.parse(value.asText());
        return !value.isTextual() ? value : printed.isMissingNode() ? Json.parseOrMissing(value.asText()) : printed;
    }
}
