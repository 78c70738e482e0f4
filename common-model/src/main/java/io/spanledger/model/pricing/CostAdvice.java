package io.spanledger.model.pricing;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.usage.PriceFactors;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a user what would end a {@link Doubt}. */
public final class CostAdvice {
    private static final String REPRICE = " Then run POST /api/v1/prices/reprice.";

    private static final String SET_CACHE_COUNTS =
            "Set gen_ai.usage.cache_read.input_tokens on each call's span, also when it is 0, and for"
                    + " Anthropic gen_ai.usage.cache_write.input_tokens too. Or send the calls through a LiteLLM proxy that exports to this project.";

    private static final String GEMINI_CLI_LOGS =
            "Gemini CLI has the full counts only in its log records. Send its logs here as well as its"
                    + " traces: set telemetry.otlpEndpoint to this server, or add a logs pipeline to your collector.";

    private static final String ADK_CONTENT =
            "The Agent Development Kit for JavaScript has the full counts only in its copy of the reply. Set"
                    + " ADK_CAPTURE_MESSAGE_CONTENT_IN_SPANS to true.";

    private static final String LANGCHAIN4J_COUNTS =
            "LangChain4j's spans have only the input and the output. In a ChatModelSpanContributor, set"
                    + " gen_ai.usage.cache_read.input_tokens (also when it is 0) and gen_ai.usage.reasoning.output_tokens from the TokenUsage.";

    private static final String LITELLM_STREAMS =
            "LiteLLM counts the text itself if a stream has no usage. Set stream_options.include_usage to true in the request, or"
                    + " always_include_stream_usage to true in the proxy's general_settings.";

    /** Advice that fits one sender, by the name of its framework. */
    private static final Map<Doubt, Map<String, String>> BY_SENDER = Map.of(
            Doubt.NO_COUNTS,
            Map.of(
                    "GeminiCli",
                    GEMINI_CLI_LOGS,
                    "Codex",
                    "Codex logs no counts for a compaction on the server, or for a provider that states none. Upgrade Codex, or send"
                            + " its calls through a LiteLLM proxy that exports to this project.",
                    "LiteLlm",
                    "LiteLLM writes each call onto the span above it, where a later call overwrites it. Set"
                            + " USE_OTEL_LITELLM_REQUEST_SPAN=true, and use the otel callback, which sends the cost of images too.",
                    "SpringAi",
                    "For a streamed OpenAI call, set spring.ai.openai.chat.options.stream-usage to true (in Spring AI 2,"
                            + " spring.ai.openai.chat.stream-usage). For images, add spanledger.usage.image in an ObservationFilter.",
                    "LiveKit",
                    "LiveKit exports no length of transcribed audio, and no counts for a reply that was interrupted. Set"
                            + " spanledger.usage.second on the user_turn span."),
            Doubt.NO_CACHE_COUNTS,
            Map.of(
                    "SpringAi",
                    "Spring AI 1 exports no cache counts, and Spring AI 2 none for a streamed call. Upgrade to 2, or add them in an ObservationFilter. "
                            + SET_CACHE_COUNTS,
                    "VercelAiSdk",
                    "Upgrade to version 6 or later of the Vercel AI SDK, which exports cache counts for every provider.",
                    "TraceLoop",
                    "In Python, upgrade OpenLLMetry to 0.62 or later, and call Bedrock through Converse. Otherwise trace the calls with OpenInference,"
                            + " which exports cache counts.",
                    "MlFlow",
                    "Keep the outputs of MLflow's spans, since the provider's reply has the cache counts. "
                            + SET_CACHE_COUNTS,
                    "LangWatch",
                    "Add cache_read_input_tokens to the metrics that you set on the span, also when it is 0.",
                    "GeminiCli",
                    GEMINI_CLI_LOGS,
                    "GoogleAdk",
                    ADK_CONTENT,
                    "LangChain4j",
                    LANGCHAIN4J_COUNTS),
            Doubt.NO_REASONING_COUNT,
            Map.of(
                    "GeminiCli",
                    GEMINI_CLI_LOGS,
                    "GoogleAdk",
                    ADK_CONTENT,
                    "LangChain4j",
                    LANGCHAIN4J_COUNTS,
                    "VercelAiSdk",
                    "Upgrade to version 5 or later of the Vercel AI SDK, which exports Gemini's thoughts."),
            Doubt.ESTIMATED_COUNTS,
            Map.of(
                    "LiteLlm",
                    LITELLM_STREAMS,
                    "SpringAi",
                    "Spring AI 1 states only the sum of the calls of a streamed tool loop. The sum is exact, and was divided evenly"
                            + " among them. Upgrade to Spring AI 2, which states each call."));

    private CostAdvice() {}

    /** Takes the factors of one of the calls in doubt. */
    public static String of(Doubt doubt, @Nullable String framework, @Nullable String model, PriceFactors factors) {
        String forSender = BY_SENDER.getOrDefault(doubt, Map.of()).get(requireNonNullElse(framework, ""));
        return forSender != null ? forSender : forAnySender(doubt, model, factors);
    }

    private static String forAnySender(Doubt doubt, @Nullable String model, PriceFactors factors) {
        return switch (doubt) {
            case NO_PRICE ->
                model == null
                        ? "The calls name no model. Set gen_ai.request.model on their spans."
                        : "Add a price for " + model + " with POST /api/v1/prices, or import a list that has it."
                                + REPRICE;
            case NO_COUNTS ->
                "The calls succeeded, but state no usage. For a streamed OpenAI call, set stream_options.include_usage to true. Otherwise set"
                        + " gen_ai.usage.input_tokens and gen_ai.usage.output_tokens on the span, or spanledger.usage.image, .second or .character"
                        + " for a model that is not billed by the token.";
            case NO_CACHE_COUNTS -> "The sender does not say how much of the input was cached. " + SET_CACHE_COUNTS;
            case NO_REASONING_COUNT ->
                "The sender leaves the model's reasoning out of the output. Set gen_ai.usage.reasoning.output_tokens on each call's span."
                        + " On Vertex AI, the google-genai client's instrumentation does that.";
            case ESTIMATED_COUNTS ->
                model != null && model.contains("claude")
                        ? "The spans do not show all that Anthropic ran for these calls, such as a fallback, an advisor or fast mode. Trace them with OpenInference,"
                                + " which exports the whole reply, or add this server as an OpenTelemetry destination in the Claude Console."
                        : "The sender may have counted the text itself. Set stream_options.include_usage to true on streamed calls, and"
                                + " trace them with an instrumentation that exports the provider's counts, such as OpenInference.";
            case SUM_OF_CALLS ->
                "An agent's span has the sum of its requests, which was priced as if none had a long context. Instrument the model"
                        + " client too, so that each request has a span with gen_ai.usage.input_tokens.";
            case NO_MODIFIER_RATE ->
                "The price of " + model + " has no rule for " + modifiers(factors)
                        + ", so the standard rates were used. Add a price"
                        + " with such an entry in its modifiers, with POST /api/v1/prices." + REPRICE;
            case NO_UNIT_RATE ->
                "No rate is known for " + extras(factors)
                        + ", so it was left out. Add it with POST /api/v1/prices: a unit goes in"
                        + " per_unit of the price of " + model + ", and another model needs its own price." + REPRICE;
        };
    }

    private static String modifiers(PriceFactors factors) {
        return factors.modifiers().entrySet().stream()
                .map(modifier -> modifier.getKey() + " " + modifier.getValue())
                .collect(Collectors.joining(" or "));
    }

    private static String extras(PriceFactors factors) {
        return Stream.concat(
                        factors.quantities().keySet().stream(),
                        factors.steps().stream().map(PriceFactors.Step::model).filter(Objects::nonNull))
                .distinct()
                .collect(Collectors.joining(" or "));
    }
}
