package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.span.Label;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LiteLlmTest {
    /** At gpt-5's prices, $0.00135. */
    private static final String CACHED =
            "{'prompt_tokens': 1000, 'completion_tokens': 100, 'prompt_tokens_details': {'cached_tokens': 800}}";

    private static final String PLAIN = "{'prompt_tokens': 1000, 'completion_tokens': 100}";
    private static final String NONE = "{'prompt_tokens': 0, 'completion_tokens': 0, 'total_tokens': 0}";
    private static final String COST = "gen_ai.cost.total_cost";

    static Stream<Arguments> traces() {
        return Stream.of(
                row("a price of the operator's", "0.001", chat(CACHED, COST, 0.001)),
                row(
                        "a cost without the usage object",
                        "0.0035",
                        chat("", COST, 0.0035).tokens(2000, 100)),
                row("neither of them", "0.0035 no_cache_counts", chat("").tokens(2000, 100)),
                row("a margin", "0.00135", chat(CACHED, COST, 0.00235, "gen_ai.cost.margin_total_amount", 0.001)),
                row(
                        "a breakdown that ignores the cache",
                        "0.00135",
                        chat(CACHED, COST, 0.00225, "hidden_params", json("{'response_cost':0.00135}"))),
                row("a stream with usage", "0.00135", chat(CACHED, "llm.is_streaming", "True"), raw()),
                row(
                        "a stream without usage",
                        "0.00225 estimated_counts",
                        chat(PLAIN, "llm.is_streaming", "True", COST, 0.002),
                        raw("llm.openai.messages", "[]")),
                row(
                        "a stream at the flex tier",
                        "0.000675",
                        chat(CACHED, "llm.is_streaming", "True"),
                        raw("llm.openai.messages", "[]", "llm.openai.service_tier", "flex")),
                row(
                        "a cache write of an hour that LiteLLM did not charge",
                        "0.0063",
                        claude("'cache_creation_input_tokens': 600, 'prompt_tokens_details':"
                                + " {'cache_creation_token_details': {'ephemeral_1h_input_tokens': 600}}")),
                row(
                        "web searches that LiteLLM did not charge",
                        "0.0245",
                        claude("'server_tool_use': {'web_search_requests': 2}")),
                row(
                        "OpenRouter with an own key",
                        "0.00105",
                        request(
                                "acompletion",
                                "openai/gpt-5",
                                "{'prompt_tokens': 1000, 'completion_tokens': 100, 'cost': 5e-05, 'is_byok': True,"
                                        + " 'cost_details': {'upstream_inference_cost': 0.001}}",
                                "hidden_params",
                                json("{'response_cost':0.00005}"))),
                row(
                        "images",
                        "0.08",
                        request("aimage_generation", "dall-e-3", NONE, "hidden_params", json("{'response_cost':0.08}")),
                        raw("llm.None.prompt", "a cat")),
                row("a transcription", "0.0012", request("atranscription", "whisper-1", "{'seconds': 12}")),
                row(
                        "speech",
                        "0.000075",
                        request("aspeech", "tts-1", NONE, "langfuse.observation.input", json("[{'content':'Sunny'}]"))),
                row("a batch", "0.000675", request("aretrieve_batch", "gpt-5", CACHED)),
                row("a call that is passed through", "0.00135", request("pass_through_endpoint", "gpt-5", CACHED)),
                row("another request that is passed through", null, request("pass_through_endpoint", "unknown", NONE)),
                row(
                        "a stream that is passed through unread",
                        "0 no_counts",
                        request("pass_through_endpoint", "unknown", NONE),
                        raw("llm.Unknown.model", "gpt-5", "llm.Unknown.messages", "[]")),
                row(
                        "counting tokens that is passed through",
                        null,
                        request("pass_through_endpoint", "unknown", NONE),
                        raw("llm.Unknown.model", "gpt-5", "llm.Unknown.input", "a", "llm.Unknown.input_tokens", 9)),
                row("a request that is copied twice", "0.00135", chat(CACHED), raw(), raw().id(3)),
                row("a moderation", null, request("amoderation", "omni-moderation-latest", NONE), raw()),
                row(
                        "reading a stored response",
                        null,
                        request("aget_responses", "gpt-5", CACHED, "openinference.span.kind", "LLM"),
                        raw("llm.openai.model", "gpt-5", "llm.openai.usage", CACHED)),
                row(
                        "a hit of the cache without hidden_params",
                        null,
                        chat(CACHED),
                        raw("llm.openai.stringified_raw_response", "{'id': 'chatcmpl-1', 'created': 1}")),
                row(
                        "an embedding from the cache",
                        null,
                        request(
                                "aembedding",
                                "text-embedding-3-small",
                                "{'prompt_tokens': 9}",
                                "hidden_params",
                                json("{'api_base':null,'response_cost':null,'litellm_model_name':null}"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("traces")
    void aRequestCostsWhatTheProviderBills(String name, List<String> bill, TestSpan[] spans) {
        assertThat(new TestExport().trace(spans).bill()).isEqualTo(bill);
    }

    @Test
    void aRequestThatIsExportedTwiceCountsOnce() {
        TestSpan first = request("anthropic_messages", "gpt-5", CACHED, "gen_ai.response.id", madeUpId(1));
        TestSpan second = request("anthropic_messages", "gpt-5", CACHED, "gen_ai.response.id", madeUpId(2));

        assertThat(new TestExport()
                        .trace(first, raw(), second.id(3), raw().id(4).under(3))
                        .bill())
                .containsExactly("0.00135");
        assertThat(new TestExport().trace(first, second.during(1, 1000)).bill()).containsExactly("0.00135", "0.00135");
    }

    @ParameterizedTest
    @CsvSource({"claude-sonnet-4-5, 0.0045", "'', 0 no_price"})
    void aFallbackIsNotPricedAsTheModelThatFailed(String model, String bill) {
        TestSpan fallback = raw(
                "llm.anthropic.model", model, "llm.anthropic.usage", "{'input_tokens': 1000, 'output_tokens': 100}");

        assertThat(new TestExport().trace(chat(NONE).failed("429"), fallback).bill())
                .containsExactly("0 failed", bill);
    }

    @Test
    void aStreamThatALaterCallOverwroteIsUnpricedAndNotLost() {
        TestExport export = new TestExport()
                .trace(
                        chat(CACHED).scope("app").with("hidden_params", "{}"),
                        raw().during(10, 20),
                        raw().id(3).during(30, 40));

        assertThat(export.bill()).containsExactlyInAnyOrder("0.00135", "0 no_counts");
    }

    @Test
    void callsWithANameOfTheirOwnCountBeneathAnApplicationsSpan() {
        TestSpan first = raw("llm.openai.model", "gpt-5", "llm.openai.usage", PLAIN);
        TestSpan second = raw("llm.openai.model", "gpt-5", "llm.openai.usage", CACHED);

        assertThat(new TestExport()
                        .trace(span(), first.named("plan"), second.named("act").id(3))
                        .bill())
                .containsExactlyInAnyOrder("0.00225", "0.00135");
    }

    @ParameterizedTest
    @CsvSource({
        "openai, gpt-4o, gpt-4o-2024-08-06, gpt-4o-2024-08-06",
        "openai, gpt-4o, gpt-4o-mini, gpt-4o",
        "groq, llama-3.3-70b-versatile, gpt-4o, llama-3.3-70b-versatile",
        "azure, production-east, gpt-5-mini-2025-08-07, gpt-5-mini-2025-08-07"
    })
    void anAliasOfTheProxyIsNotTheModel(String provider, String requested, String answered, String model) {
        TestSpan span = request("acompletion", requested, PLAIN, "gen_ai.system", provider)
                .with("gen_ai.response.model", answered, "metadata.user_api_key_hash", "5b18");

        assertThat(span.facts().labels().model()).isEqualTo(model);
    }

    @Test
    void theDeploymentNamesTheProviderOfAnEmbedding() {
        TestSpan span = request("aembedding", "text-embedding-3-small", "{'prompt_tokens': 9}")
                .with("hidden_params", json("{'litellm_model_name':'azure/text-embedding-3-small'}"));

        assertThat(span.facts().labels().get(Label.PROVIDER)).isEqualTo("azure");
    }

    @Test
    void theCallersHeadersNameTheSessionAndTheTags() {
        TestSpan span = chat(
                PLAIN,
                "metadata.requester_metadata",
                "{'headers': {'x-litellm-session-id': 's1', 'x-litellm-tags': 'batch,eu'}}");

        assertThat(span.facts().labels().get(Label.SESSION_ID)).isEqualTo("s1");
        assertThat(span.facts().tags()).containsExactly("batch", "eu");
    }

    @Test
    void theSecondIntegrationBillsTheDeployedModelToTheKeysTeam() {
        TestExport export = new TestExport()
                .trace(
                        withBaggage().named("POST /chat/completions"),
                        withBaggage().with("db.system.name", "redis").id(2).under(1),
                        secondIntegrationCall("litellm.cost.total", 0.00135));

        assertThat(export.bill()).containsExactly("0.00135");
        Call call = export.calls().get(0);
        assertThat(call.labels().model()).isEqualTo("openai/gpt-5");
        assertThat(call.labels().get(Label.TEAM)).isEqualTo("platform");
        assertThat(call.labels().get(Label.USER_ID)).isEqualTo("u1");
    }

    @Test
    void aHitOfTheCacheIsFreeInTheSecondIntegration() {
        assertThat(new TestExport()
                        .trace(secondIntegrationCall("litellm.cost.total", 0.0, "litellm.cost.input", 0.00035))
                        .bill())
                .isEmpty();
    }

    private static String madeUpId(int number) {
        return "chatcmpl-" + new UUID(0, number);
    }

    private static Arguments row(String name, String bill, TestSpan... spans) {
        return arguments(name, Stream.ofNullable(bill).toList(), spans);
    }

    private static TestSpan request(String type, String model, String usage, Object... attributes) {
        return span("llm.request.type", type, "gen_ai.request.model", model, "metadata.usage_object", usage)
                .with(attributes)
                .scope("litellm");
    }

    private static TestSpan chat(String usage, Object... attributes) {
        return request("acompletion", "gpt-5", usage, "gen_ai.system", "openai").with(attributes);
    }

    private static TestSpan claude(String usage) {
        return request("acompletion", "claude-sonnet-4-5", PLAIN.replace("}", ", " + usage + "}"), COST, 0.0027);
    }

    private static TestSpan raw(Object... attributes) {
        return span(attributes)
                .named("raw_gen_ai_request")
                .scope("litellm")
                .id(2)
                .under(1);
    }

    private static TestSpan withBaggage() {
        return span("gen_ai.request.model", "smart", "litellm.provider.model", "openai/gpt-5")
                .with("litellm.team.alias", "platform", "litellm.metadata.user_api_key_user_id", "u1")
                .scope("litellm");
    }

    private static TestSpan secondIntegrationCall(Object... attributes) {
        return withBaggage()
                .with("gen_ai.operation.name", "chat", "gen_ai.response.model", "smart", "litellm.call_id", "c1")
                .with(attributes)
                .tokens(1000, 100)
                .id(3)
                .under(1);
    }
}
