package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestBills.bill;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.UsageGap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the counts and costs of single instrumentations mean, and when they leave the bill in doubt. */
class InstrumentationCountsTest {
    @ParameterizedTest
    @CsvSource({
        "opentelemetry.instrumentation.bedrock, 0.62.1, claude-sonnet-4-5, NO_CACHE_COUNTS",
        "opentelemetry.instrumentation.google_generativeai, 0.61.0, gemini-2.5-flash, NO_CACHE_COUNTS",
        "opentelemetry.instrumentation.google_generativeai, 0.62.1, gemini-2.5-flash,",
        "opentelemetry.instrumentation.langchain, 0.62.1, gpt-4o, NO_CACHE_COUNTS",
        "opentelemetry.instrumentation.openai_v2, 2.4.0, gpt-4o, NO_CACHE_COUNTS",
        "@traceloop/instrumentation-google-generativeai, 0.27.0, gemini-2.5-flash,",
        "@traceloop/instrumentation-vertexai, 0.27.0, gemini-2.5-flash, NO_CACHE_COUNTS",
        "@openlit/instrumentation-anthropic, 1.0.0, claude-sonnet-4-5,",
        "@arizeai/openinference-instrumentation-anthropic, 0.2.8, claude-sonnet-4-5,",
        "@arizeai/openinference-instrumentation-claude-agent-sdk, 0.3.1, claude-sonnet-4-5, NO_CACHE_COUNTS",
        "openinference.instrumentation.vertexai, 0.1.18, gemini-2.5-flash, NO_CACHE_COUNTS"
    })
    void aMissingCacheCountIsZeroOnlyWhereTheLibraryWouldStateIt(
            String scope, String version, String model, Doubt doubt) {
        TestSpan call = chat(model).tokens(5000, 100).scope(scope, version);
        bill(scope.contains("openinference") ? call.with("openinference.span.kind", "LLM") : call)
                .hasDoubt(doubt);
    }

    @ParameterizedTest
    @CsvSource({"gemini-2.5-flash, NO_REASONING_COUNT", "gemini-2.0-flash,"})
    void vertexLeavesOutTheThoughts(String model, Doubt doubt) {
        bill(chat(model).tokens(50, 10).scope("opentelemetry.instrumentation.vertexai"))
                .hasDoubt(doubt);
        bill(chat(model).tokens(50, 10).scope("openlit.instrumentation.vertexai"))
                .hasDoubt(doubt);
    }

    @ParameterizedTest
    @CsvSource({"110, 10,", "30110, 30010, NO_CACHE_COUNTS"})
    void bedrocksTotalShowsWhetherItsCacheWasUsed(long total, long input, Doubt doubt) {
        bill(span("openinference.span.kind", "LLM", "llm.provider", "aws", "llm.token_count.total", total)
                        .with("llm.model_name", "anthropic.claude-sonnet-4-5-20250929-v1:0")
                        .with("llm.token_count.prompt", 10, "llm.token_count.completion", 100)
                        .scope("openinference.instrumentation.bedrock"))
                .hasTokens(TokenType.INPUT, input)
                .hasDoubt(doubt);
    }

    @Test
    void groksTotalHasItsReasoning() {
        bill(chat("grok-4", "gen_ai.usage.total_tokens", 700).tokens(100, 100)).hasTokens(TokenType.OUTPUT, 600);
    }

    @Test
    void mlflowStatesGeminisThoughtsOnlyInItsTotalAndLeavesThemOutOfItsCost() {
        String usage = "{'input_tokens':2000,'output_tokens':100,'total_tokens':3000,'cache_read_input_tokens':1000}";
        bill(span("mlflow.spanType", "\"LLM\"", "mlflow.llm.model", "\"gemini-2.5-flash\"")
                        .with("mlflow.chat.tokenUsage", json(usage), "mlflow.llm.cost", json("{'total_cost':0.00058}")))
                .hasTokens(TokenType.INPUT, 2000)
                .hasTokens(TokenType.OUTPUT, 1000)
                .costs("0.00283");
    }

    @Test
    void mlflowsCostWithoutCacheCountsYieldsToTheReplyOrIsAnEstimate() {
        TestSpan call = span("mlflow.spanType", "\"LLM\"", "mlflow.llm.model", "\"gpt-4o\"")
                .with("mlflow.chat.tokenUsage", json("{'input_tokens':2000,'output_tokens':500,'total_tokens':2500}"))
                .with("mlflow.llm.cost", json("{'total_cost':0.01}"));
        bill(call).hasDoubt(Doubt.NO_CACHE_COUNTS);
        String reply = "{'model':'gpt-4o','usage':{'prompt_tokens':2000,'completion_tokens':500,"
                + "'prompt_tokens_details':{'cached_tokens':1000}}}";
        bill(call.with("mlflow.spanOutputs", json(reply))).costs("0.00875");
    }

    @Test
    void smolagentsPrintsTheCacheCountsInItsOutput() {
        bill(span("openinference.span.kind", "LLM", "llm.model_name", "gpt-4o")
                        .with("llm.token_count.prompt", 2000, "llm.token_count.completion", 500)
                        .with(
                                "output.value",
                                json("{'raw':'ModelResponse(id=1, usage=Usage(details=Details(cached_tokens=1000)))'}"))
                        .scope("openinference.instrumentation.smolagents"))
                .costs("0.00875");
    }

    @Test
    void openLitsCostStandsUnlessItMayMissTheCache() {
        String scope = "openlit.instrumentation.openai";
        bill(chat("gpt-4o", "gen_ai.usage.cost", 0.011).tokens(2000, 500).scope(scope))
                .costs("0.011");
        bill(chat("gpt-4o", "gen_ai.usage.cost", 0.01, "gen_ai.usage.cache_read.input_tokens", 1000)
                        .tokens(2000, 500)
                        .scope(scope))
                .costs("0.00875");
    }

    @ParameterizedTest
    @CsvSource({"15, ESTIMATED_COUNTS", "7,"})
    void openLitCountsTwoCharactersForATokenInAStream(long output, Doubt doubt) {
        String messages =
                json("[{'role':'assistant','parts':[{'type':'text','content':'The shop closes at six today.'}]}]");
        bill(chat("gpt-4o", "gen_ai.request.stream", true, "gen_ai.output.messages", messages)
                        .tokens(20, output)
                        .scope("openlit.instrumentation.openai"))
                .hasDoubt(doubt);
    }

    @ParameterizedTest
    @CsvSource({"chatcmpl-1, ESTIMATED_COUNTS", "resp_1,"})
    void openLlmetryEstimatesOnlyChatCompletions(String id, Doubt doubt) {
        bill(chat("gpt-4o", "gen_ai.response.id", id).tokens(20, 5).scope("@traceloop/instrumentation-openai"))
                .hasDoubt(doubt);
    }

    @Test
    void openLlmetryNamesTheHostInItsOwnAttribute() {
        assertThat(chat(
                                "deepseek-chat",
                                "gen_ai.system",
                                "openai",
                                "gen_ai.openai.api_base",
                                "https://api.deepseek.com/v1/")
                        .facts()
                        .labels()
                        .get(Label.PROVIDER))
                .isEqualTo("deepseek");
    }

    @Test
    void awsEstimatesTheCountsOfModelsThatStateNone() {
        assertThat(chat("mistral.mistral-7b-instruct-v0:2", "rpc.method", "InvokeModel")
                        .tokens(20, 5)
                        .scope("@opentelemetry/instrumentation-aws-sdk")
                        .facts()
                        .factors()
                        .gaps())
                .contains(UsageGap.ESTIMATED_COUNTS);
    }

    @ParameterizedTest
    @CsvSource({"0.1.10, 5000", "0.1.11, 6000"})
    void theClaudeAgentsInputHasItsCacheOnlyInLaterVersions(String version, long prompt) {
        bill(claudeAgent(prompt).scope("openinference.instrumentation.claude_agent_sdk", version))
                .hasTokens(TokenType.INPUT, 6000);
    }

    @Test
    void theCostOfAClaudeClientIsARunningTotal() {
        TestBills bill = bill(claudeAgent(6000)
                        .with("llm.cost.total", 9.5)
                        .named("ClaudeAgentSDK.ClaudeSDKClient.receive_response")
                        .scope("openinference.instrumentation.claude_agent_sdk"))
                .hasDoubt(Doubt.ESTIMATED_COUNTS);
        assertThat(bill.calls().get(0).cost().amounts().total()).isEqualByComparingTo("0.0168");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "gpt-5 | 'output':[{'type':'web_search_call','action':{'type':'search'}},{'type':'web_search_call','action':{'type':'open_page'}}] | 1",
                "gemini-2.5-flash | 'candidates':[{'grounding_metadata':{'web_search_queries':['a','b']}}] | 1",
                "gemini-3-pro-preview | 'candidates':[{'groundingMetadata':{'webSearchQueries':['a','b']}}] | 2"
            })
    void searchesAreCountedAsEachProviderBillsThem(String model, String member, String searches) {
        String reply = json("{'model':'" + model + "','usage':{'input_tokens':10,'output_tokens':5}," + member + "}");
        bill(span("openinference.span.kind", "LLM", "llm.model_name", model, "output.value", reply))
                .hasQuantity(Unit.WEB_SEARCH, searches);
    }

    @Test
    void openAisSearchesAreFoundInAnOutputWithoutItsReply() {
        String items = "[{'id':'ws_1','type':'web_search_call','action':{'type':'search'}},"
                + "{'id':'ws_2','type':'web_search_call','action':{'type':'open_page'}},{'id':'msg_1','type':'message'}]";
        bill(span("langfuse.observation.model.name", "gpt-5", "langfuse.observation.output", json(items))
                        .with("langfuse.observation.usage_details", json("{'input':1000,'output':100}")))
                .costs("0.01225");
    }

    private static TestSpan claudeAgent(long prompt) {
        return span("openinference.span.kind", "AGENT", "llm.model_name", "claude-sonnet-4-5")
                .with("llm.token_count.prompt", prompt, "llm.token_count.completion", 100)
                .with("llm.token_count.total", prompt + 100, "llm.token_count.prompt_details.cache_read", 1000);
    }
}
