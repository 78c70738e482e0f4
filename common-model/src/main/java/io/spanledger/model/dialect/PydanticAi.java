package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.ProviderUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageKeys;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pydantic AI, whose model calls follow OpenTelemetry's conventions. */
final class PydanticAi extends Dialect {
    private static final String DETAILS = "gen_ai.usage.details.";

    private static final Set<String> OWNED = Set.of(
            "pydantic_ai",
            "agent_name",
            "all_messages_events",
            "events",
            "final_result",
            "model_name",
            "model_request_parameters",
            "operation",
            "tool_arguments",
            "tool_response",
            "tools");

    /** The sums of a run. They count only if the spans of its calls do not come. */
    private static final UsageKeys RUN_USAGE = new UsageKeys()
            .with(TokenType.INPUT, "gen_ai.aggregated_usage.input_tokens")
            .with(TokenType.OUTPUT, "gen_ai.aggregated_usage.output_tokens")
            .with(TokenType.CACHE_READ, "gen_ai.aggregated_usage.cache_read.input_tokens")
            .with(TokenType.CACHE_WRITE, "gen_ai.aggregated_usage.cache_creation.input_tokens");

    private static final List<ContentKey> CONTENT = List.of(
            input("pydantic_ai.all_messages").withValueType(ValueType.TRANSCRIPT),
            input("all_messages_events").withValueType(ValueType.TRANSCRIPT),
            input("events").withValueType(ValueType.TRANSCRIPT),
            input("tool_arguments"),
            output("final_result"),
            output("tool_response"));

    PydanticAi() {
        super("pydantic_ai", "model_request_parameters", "all_messages_events", "tool_arguments");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) || span.scopeName().equals("pydantic-ai");
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("PydanticAi");
        if (sent.has("agent_name")) {
            facts.type(SpanType.AGENT);
            facts.label(Label.AGENT_NAME, sent.text("agent_name"));
            facts.fallback(Label.REQUEST_MODEL, sent.text("model_name"));
        }
        facts.usage().read(RUN_USAGE);
        facts.usage().reportsCache();
        facts.usage().counts().count(TokenType.REASONING, sent.number(DETAILS + "thinking_tokens"));
        if (!sent.has("agent_name")) {
            facts.factors().steps(steps(sent));
            facts.factors().quantity(Unit.WEB_SEARCH, openAiSearches(sent));
        }
        // Its price list is given the tokens of the model itself, and nothing else.
        if (!sent.has(DETAILS + "advisor_iterations")) {
            facts.cost(sent.number("operation.cost"));
        }
    }

    /** The call's counts include those of a compaction, and leave out those of an advisor. */
    private static List<PriceFactors.Step> steps(Attributes sent) {
        List<PriceFactors.Step> steps = new ArrayList<>();
        if (sent.has(DETAILS + "compaction_iterations")) {
            steps.add(new PriceFactors.Step(null, iterations(sent, "compaction_")));
        }
        if (sent.has(DETAILS + "advisor_iterations")) {
            steps.add(new PriceFactors.Step(advisor(sent), iterations(sent, "advisor_")));
        }
        return steps;
    }

    private static Usage iterations(Attributes sent, String kind) {
        return ProviderUsage.read(sent.under(DETAILS + kind));
    }

    private static String advisor(Attributes sent) {
        JsonNode parameters = sent.json("model_request_parameters");
        return parameters
                .path(parameters.has("native_tools") ? "native_tools" : "builtin_tools")
                .valueStream()
                .filter(tool -> tool.path("kind").asText().equals("advisor"))
                .map(tool -> SpanFactsBuilder.clip(tool.path("model").asText("unknown")))
                .findFirst()
                .orElse("unknown");
    }

    /** OpenAI charges for a search, and not for opening a page that it found. */
    private static @Nullable BigDecimal openAiSearches(Attributes sent) {
        if (!sent.mentions("gen_ai.output.messages", "\"ws_")) {
            return null;
        }
        return BigDecimal.valueOf(sent.json("gen_ai.output.messages")
                .path(0)
                .path("parts")
                .valueStream()
                .filter(part -> part.path("type").asText().equals("tool_call")
                        && part.path("builtin").asBoolean()
                        && part.path("name").asText().equals("web_search")
                        && part.at("/arguments/type").asText("search").equals("search"))
                .count());
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
