package io.spanledger.model.dialect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.UsageKeys;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Vercel AI SDK. Versions 4 to 6 have attributes of their own; 7 uses OpenTelemetry's, and these as an option. Up to
 * version 5 the counts mean whatever the provider meant, and the rest of them is in the provider's metadata.
 */
final class VercelAi extends Dialect {
    private static final Set<String> OWNED = Set.of("ai", "operation", "resource");

    private static final Map<String, SpanType> TYPES = Map.of(
            "dogenerate", SpanType.GENERATION,
            "dostream", SpanType.GENERATION,
            "doembed", SpanType.EMBEDDING,
            "dorerank", SpanType.RETRIEVER,
            "toolcall", SpanType.TOOL);

    private static final Set<String> SPEECH_OPERATIONS =
            Set.of("ai.generateSpeech", "ai.transcribe", "ai.streamTranscribe");

    /** Paths within the providers' metadata. OpenAI's tier is found as any sender's is. */
    private static final List<String> SERVICE_TIERS =
            List.of("/google/serviceTier", "/xai/serviceTier", "/bedrock/serviceTier/type");

    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.INPUT, "ai.usage.inputTokens", "ai.usage.promptTokens", "ai.usage.tokens")
            .with(TokenType.OUTPUT, "ai.usage.outputTokens", "ai.usage.completionTokens")
            .with(TokenType.CACHE_READ, "ai.usage.inputTokenDetails.cacheReadTokens", "ai.usage.cachedInputTokens")
            .with(TokenType.CACHE_WRITE, "ai.usage.inputTokenDetails.cacheWriteTokens")
            .with(TokenType.REASONING, "ai.usage.outputTokenDetails.reasoningTokens", "ai.usage.reasoningTokens")
            .withTotal("ai.usage.totalTokens");

    /** Paths within one provider's metadata. */
    private static final UsageKeys PROVIDER_USAGE = new UsageKeys()
            .with(
                    TokenType.CACHE_READ,
                    "/cacheReadInputTokens",
                    "/usage/cacheReadInputTokens",
                    "/cachedPromptTokens",
                    "/promptCacheHitTokens")
            .with(TokenType.CACHE_WRITE, "/cacheCreationInputTokens", "/usage/cacheWriteInputTokens")
            .with(TokenType.REASONING, "/reasoningTokens");

    private static final Pattern UNIFORM_VERSION = Pattern.compile("\\bai/([6-9]|\\d\\d)\\.");

    private static final List<ContentKey> CONTENT = List.of(
            input("ai.prompt.messages"),
            input("ai.prompt"),
            input("ai.toolCall.args"),
            input("ai.request.text"),
            input("ai.value"),
            input("ai.values"),
            input("ai.documents").withValueType(ValueType.ASIDE),
            output("ai.response.text").withValueType(ValueType.TEXT),
            output("ai.response.object").withValueType(ValueType.TEXT),
            output("ai.response.toolCalls").withValueType(ValueType.CALLS),
            output("ai.response.reasoning").withValueType(ValueType.REASONING),
            output("ai.toolCall.result"));

    VercelAi() {
        super("ai");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) || span.scopeName().equals("gen_ai");
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("VercelAiSdk");
        String operation = sent.text("ai.operationId");
        String named = operation != null ? operation : sent.text("gen_ai.operation.name");
        if (named != null && SPEECH_OPERATIONS.contains(named)) {
            readSpeech(span, facts);
        }
        if (operation != null) {
            facts.type(typeOf(TYPES, operation.substring(operation.lastIndexOf('.') + 1)));
            facts.type(SpanType.CHAIN);
            facts.fallback(Label.OPERATION, operation);
        } else if (sent.has("ai.model.id") && !sent.has("gen_ai.operation.name")) {
            facts.type(SpanType.GENERATION);
        }
        facts.provider(sent.text("ai.model.provider"));
        facts.label(Label.REQUEST_MODEL, sent.text("ai.model.id"));
        facts.label(Label.RESPONSE_MODEL, sent.text("ai.response.model"));
        facts.label(Label.RESPONSE_ID, sent.text("ai.response.id"));
        facts.label(Label.FINISH_REASON, sent.text("ai.response.finishReason"));
        facts.fallback(Label.AGENT_NAME, sent.text("ai.telemetry.functionId"));
        facts.millisToFirstToken(sent.number("ai.response.msToFirstChunk", "ai.stream.msToFirstChunk"));
        if (sent.hasNamespace("ai")) {
            facts.metadata().addAll(sent.under("ai.telemetry.metadata."));
            facts.metadata().addAll(sent.under("ai.settings.context."));
            readUsage(sent, facts);
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        ObjectNode settings = span.attributes().under("ai.settings.");
        settings.properties().removeIf(setting -> setting.getKey().startsWith("context."));
        return settings;
    }

    private static void readSpeech(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.type(SpanType.GENERATION);
        String text = sent.text("ai.request.text");
        if (text != null && !span.failed()) {
            facts.factors().quantity(Unit.CHARACTER, BigDecimal.valueOf(text.codePointCount(0, text.length())));
        }
        facts.factors().quantity(Unit.SECOND, sent.number("gen_ai.usage.seconds", "ai.usage.seconds"));
    }

    /** With the caller's own key the gateway charges nothing, and states what the provider does. */
    private static @Nullable BigDecimal gatewayCost(JsonNode gateway) {
        BigDecimal cost = Attributes.numberOf(gateway.path("cost"));
        return cost != null
                        && cost.signum() == 0
                        && gateway.findValuesAsText("credentialType").contains("byok")
                ? Attributes.numberOf(gateway.path("marketCost"))
                : cost;
    }

    private static void readUsage(Attributes sent, SpanFactsBuilder facts) {
        UsageBuilder usage = facts.usage();
        usage.read(USAGE);
        JsonNode providers = sent.json("ai.response.providerMetadata");
        for (JsonNode provider : providers) {
            PROVIDER_USAGE.read(path -> Attributes.numberOf(provider.at(path)), usage.counts());
        }
        ProviderReply anthropic =
                ProviderReply.ofUsage(providers.path("anthropic").path("usage"));
        usage.reply(anthropic);
        usage.reply(ProviderReply.ofUsage(providers.path("google").path("usageMetadata")));
        usage.reply(ProviderReply.ofUsage(providers.path("vertex").path("usageMetadata")));
        usage.reply(ProviderReply.ofUsage(providers.path("openrouter").path("usage")));
        if (sent.has("gen_ai.request.model")) {
            // The span around the steps has the metadata of the last step alone.
            facts.cost(gatewayCost(providers.path("gateway")));
            facts.chargedCost(providers.path("xai"));
            for (JsonNode provider : providers) {
                facts.factors().quantity(Unit.WEB_SEARCH, groundedSearches(provider, sent));
            }
        }
        for (int i = 0; !providers.isEmpty() && i < SERVICE_TIERS.size(); i++) {
            facts.factors()
                    .modifier(
                            Modifier.SERVICE_TIER,
                            providers.at(SERVICE_TIERS.get(i)).textValue());
        }

        boolean countsCacheApart = providers.has("anthropic")
                || providers.has("bedrock")
                || sent.mentions("ai.model.provider", "anthropic")
                || sent.mentions("ai.model.provider", "bedrock");
        usage.counts().inputExcludesCache(countsCacheApart && anthropic == null && !isUniform(sent));
        if (!isUniform(sent)) {
            usage.mayOmitCache();
            usage.mayOmitThoughts();
        }
    }

    private static @Nullable BigDecimal groundedSearches(JsonNode provider, Attributes sent) {
        if (!provider.hasNonNull("groundingMetadata")) {
            return null;
        }
        ObjectNode reply = Json.object();
        reply.putArray("candidates").add(provider);
        return ServerTools.groundedSearches(reply, requireNonNullElse(sent.text("gen_ai.request.model"), ""));
    }

    /** From version 6 on, input includes the cache whoever the provider is. */
    private static boolean isUniform(Attributes sent) {
        String agent = sent.text("ai.request.headers.user-agent");
        return sent.has("gen_ai.operation.name")
                || sent.hasPrefix("ai.usage.inputTokenDetails.")
                || (agent != null && UNIFORM_VERSION.matcher(agent).find());
    }
}
