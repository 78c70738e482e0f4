package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FrameworkBillsTest {
    private static final String DETAILS = "gen_ai.usage.details.";

    static Stream<Arguments> vercel() {
        return Stream.of(
                arguments(
                        "Gemini's flex tier",
                        vercel("google", "gemini-2.5-pro", "{'google':{'serviceTier':'flex'}}"),
                        "0.001125"),
                arguments(
                        "a tier of Bedrock without a price",
                        vercel(
                                "amazon-bedrock",
                                "global.anthropic.claude-sonnet-4-5-20250929-v1:0",
                                "{'bedrock':{'serviceTier':{'type':'reserved'}}}"),
                        "0.0045 no_modifier_rate"),
                arguments(
                        "a search of Gemini's",
                        vercel(
                                "google",
                                "gemini-2.5-pro",
                                "{'google':{'groundingMetadata':{'webSearchQueries':['a']}}}"),
                        "0.00225 no_unit_rate"),
                arguments("xAI's charge", vercel("xai", "grok-4", "{'xai':{'costInUsdTicks':70000000}}"), "0.007"),
                arguments(
                        "the gateway with an own key",
                        vercel(
                                "gateway",
                                "acme/large",
                                "{'gateway':{'routing':{'attempts':[{'credentialType':'byok'}]},'cost':'0','marketCost':'0.004'}}"),
                        "0.004"),
                arguments(
                        "OpenRouter with an own key",
                        vercel(
                                "openrouter",
                                "openai/gpt-5",
                                "{'openrouter':{'usage':{'promptTokens':1000,'completionTokens':100,'cost':0,"
                                        + "'costDetails':{'upstreamInferenceCost':0.002}}}}"),
                        "0.002"),
                arguments(
                        "Anthropic's advisor",
                        vercel(
                                "anthropic",
                                "claude-sonnet-4-5",
                                "{'anthropic':{'usage':{'input_tokens':1000,'output_tokens':100,'iterations':["
                                        + "{'type':'message','input_tokens':1000,'output_tokens':100},"
                                        + "{'type':'advisor_message','model':'claude-opus-4-8','input_tokens':2000,'output_tokens':200}]}}}"),
                        "0.0195"),
                arguments(
                        "version 4 with Gemini",
                        span("ai.operationId", "ai.generateText.doGenerate", "ai.model.id", "gemini-2.5-pro")
                                .with("ai.usage.promptTokens", 100, "ai.usage.completionTokens", 100),
                        "0.001125 no_reasoning_count"),
                arguments(
                        "speech",
                        span("ai.operationId", "ai.generateSpeech", "ai.model.id", "tts-1", "ai.request.text", "Sunny"),
                        "0.000075"),
                arguments(
                        "a transcription",
                        span("gen_ai.operation.name", "ai.transcribe", "gen_ai.request.model", "whisper-1")
                                .with("gen_ai.usage.seconds", 12)
                                .scope("gen_ai"),
                        "0.0012"));
    }

    static Stream<Arguments> pydanticAi() {
        return Stream.of(
                arguments(
                        "an advisor",
                        pydantic("claude-sonnet-4-5", "operation.cost", 0.0045, DETAILS + "advisor_iterations", 1)
                                .with(DETAILS + "advisor_input_tokens", 2000, DETAILS + "advisor_output_tokens", 200)
                                .with(
                                        "model_request_parameters",
                                        json("{'native_tools':[{'kind':'advisor','model':'claude-opus-4-8'}]}"),
                                        "gen_ai.output.messages",
                                        json("[{'parts':[{'type':'tool_call','id':'srvtoolu_1','name':'advisor'}]}]"))
                                .tokens(1000, 100),
                        "0.0195"),
                arguments(
                        "a compaction, which makes no long context of two short ones",
                        pydantic("claude-sonnet-4-5", DETAILS + "compaction_iterations", 1)
                                .with(DETAILS + "compaction_input_tokens", 180_000)
                                .with(DETAILS + "compaction_output_tokens", 1000)
                                .tokens(210_000, 2000),
                        "0.66"),
                arguments(
                        "a tier that the application states",
                        pydantic("gpt-5", "operation.cost", 0.00225, "spanledger.service_tier", "flex")
                                .tokens(1000, 100),
                        "0.001125"),
                arguments(
                        "a search of OpenAI's",
                        pydantic(
                                        "gpt-5",
                                        "operation.cost",
                                        0.00225,
                                        "gen_ai.output.messages",
                                        json("[{'parts':[" + search("search") + "," + search("open_page") + "]}]"))
                                .tokens(1000, 100),
                        "0.01225"));
    }

    static Stream<Arguments> voice() {
        return Stream.of(
                arguments("Pipecat's speech", pipecat("tts", "tts-1", "metrics.character_count", 100), "0.0015"),
                arguments(
                        "Pipecat's transcription",
                        pipecat("stt", "whisper-1", "metrics.audio_seconds", 2.5),
                        "0.00025"),
                arguments(
                        "a voice without a price",
                        pipecat("tts", "own-voice", "metrics.character_count", 9),
                        "0 no_price"),
                arguments(
                        "LiveKit's speech in Python",
                        livekitSpeech(
                                "{'characters_count':100,'metadata':{'model_name':'tts-1','model_provider':'api.openai.com'}}"),
                        "0.0015"),
                arguments(
                        "LiveKit's speech in JavaScript",
                        livekitSpeech("{'charactersCount':100,'metadata':{'modelName':'tts-1'}}"),
                        "0.0015"),
                arguments(
                        "LiveKit's transcription",
                        span("gen_ai.request.model", "whisper-1")
                                .scope("livekit-agents")
                                .named("user_turn"),
                        "0 no_counts"));
    }

    static Stream<Arguments> others() {
        return Stream.of(
                arguments(
                        "a failure under Quarkus",
                        quarkus("gpt-5").event("exception", 5, "exception.type", "RateLimitException"),
                        "0 failed"),
                arguments(
                        "a failure of a listener under Quarkus",
                        quarkus("gpt-5").tokens(100, 100).event("exception", 5, "exception.type", "Other"),
                        "0.001125"),
                arguments(
                        "Gemini under Quarkus",
                        quarkus("gemini-2.5-pro").tokens(100, 100),
                        "0.001125 no_reasoning_count"),
                arguments(
                        "Gemini under Semantic Kernel",
                        TestSpan.chat("gemini-2.5-pro").tokens(100, 100).scope("Microsoft.SemanticKernel.Diagnostics"),
                        "0.001125 no_reasoning_count"),
                arguments(
                        "Google's kit without content",
                        TestSpan.chat("gemini-2.5-pro", "gcp.vertex.agent.llm_response", "{}")
                                .tokens(100, 100)
                                .resource("telemetry.sdk.language", "nodejs"),
                        "0.001125 no_reasoning_count"),
                arguments(
                        "Anthropic's cache under Strands for Python",
                        TestSpan.chat("claude-sonnet-4-5", "gen_ai.usage.cache_read_input_tokens", 500)
                                .with("gen_ai.usage.total_tokens", 1100)
                                .tokens(1000, 100)
                                .scope("strands.telemetry.tracer"),
                        "0.00465"),
                arguments(
                        "images under Spring AI",
                        span("gen_ai.operation.name", "image", "gen_ai.system", "openai")
                                .with("gen_ai.request.model", "gpt-image-1")
                                .scope("org.springframework.boot"),
                        "0 no_counts"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"vercel", "pydanticAi", "voice", "others"})
    void aCallCostsWhatItsProviderBillsOrIsMarked(String name, TestSpan call, String bill) {
        assertThat(new TestExport().trace(call).bill()).containsExactly(bill);
    }

    private static TestSpan vercel(String provider, String model, String metadata) {
        return TestSpan.chat(model, "gen_ai.provider.name", provider, "ai.response.providerMetadata", json(metadata))
                .tokens(1000, 100)
                .scope("gen_ai");
    }

    private static TestSpan pydantic(String model, Object... attributes) {
        return TestSpan.chat(model, attributes).scope("pydantic-ai");
    }

    private static String search(String action) {
        return "{'type':'tool_call','id':'ws_" + action + "','name':'web_search','builtin':true,'arguments':{'type':'"
                + action + "'}}";
    }

    private static TestSpan pipecat(String operation, String model, Object... attributes) {
        return span("gen_ai.operation.name", operation, "gen_ai.request.model", model, "gen_ai.provider.name", "openai")
                .with(attributes)
                .scope("pipecat");
    }

    private static TestSpan livekitSpeech(String metrics) {
        return span("lk.tts_metrics", json(metrics)).named("tts_request");
    }

    private static TestSpan quarkus(String model) {
        return TestSpan.chat(model).named("completion " + model).scope("io.quarkus.opentelemetry");
    }
}
