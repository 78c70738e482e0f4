package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestBills.bill;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.TestSummaries;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sonnet 4.5 costs $3 and $15 for a million tokens, Opus 4.8 $5 and $25, and Fable 5 $10 and $50. */
class AnthropicSpansTest {
    private static final String SONNET = "claude-sonnet-4-5";
    private static final String OPUS = "claude-opus-4-8";
    private static final String FABLE = "claude-fable-5";
    private static final String SEARCHES = json("[{'role':'assistant','parts':["
            + "{'type':'tool_call','id':'srvtoolu_1','name':'web_search'},"
            + "{'type':'tool_call_response','id':'srvtoolu_1','response':[{'type':'web_search_result'}]},"
            + "{'type':'tool_call','id':'srvtoolu_2','name':'web_search'},"
            + "{'type':'tool_call_response','id':'srvtoolu_2','response':[{'error_code':'max_uses_exceeded'}]},"
            + "{'type':'tool_call','id':'srvtoolu_3','name':'web_fetch'},"
            + "{'type':'tool_call','id':'toolu_4','name':'web_search'}]}]");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sdk",
                "api",
                "sdk api",
                "api first second compaction search failed",
                "sdk api first second compaction search failed",
                "sdk api first compaction search",
                "sdk api compaction"
            })
    void eachTokenAndSearchIsBilledOnceWhicheverSpansArrive(String arrived) {
        Object[] reply = {
            "anthropic.usage.compaction.input_tokens", 150_000,
            "anthropic.usage.compaction.output_tokens", 2000,
            "gen_ai.output.messages", SEARCHES
        };
        Map<String, TestSpan> spans = Map.of(
                "sdk", sdk(SONNET, SONNET).tokens(220_000, 1000).with(reply),
                "api", api(SONNET, SONNET).tokens(220_000, 1000).with(reply),
                "first", step(3, SONNET).tokens(100_000, 400),
                "second", step(4, SONNET).tokens(120_000, 600),
                "compaction",
                        span().named("anthropic.compaction").id(5).under(2).tokens(150_000, 2000),
                "search", search(6, 2),
                "failed", search(7, 2).with("error.type", "max_uses_exceeded"));

        TestBills bill = bill(Stream.of(arrived.split(" ")).map(spans::get).toArray(TestSpan[]::new))
                .hasCalls(1)
                .hasTokens(TokenType.INPUT, 370_000)
                .hasTokens(TokenType.OUTPUT, 3000)
                .hasQuantity(Unit.WEB_SEARCH, "1");
        // Only the spans of the model requests show that none had a long context.
        if (arrived.contains("first")) {
            bill.costs("1.165");
        } else {
            bill.hasDoubt(Doubt.SUM_OF_CALLS);
        }
    }

    @Test
    void aCompactionIsAddedToARequestThatDoesNotStateIt() {
        bill(
                        api(SONNET, SONNET).tokens(20_000, 1000),
                        span().named("anthropic.compaction").id(5).under(2).tokens(150_000, 2000))
                .hasCalls(1)
                .costs("0.555");
    }

    @Test
    void theTierOfARequestHoldsForItsSteps() {
        bill(
                        api(SONNET, SONNET).tokens(3000, 300).with("anthropic.response.service_tier", "batch"),
                        step(3, SONNET).tokens(1000, 100),
                        step(4, SONNET).tokens(2000, 200))
                .costs("0.00675");
    }

    @Test
    void eachAttemptOfAFallbackPaysItsOwnModelsRates() {
        TestSpan sdk = sdk(FABLE, OPUS).tokens(1000, 200);
        bill(sdk).hasDoubt(Doubt.ESTIMATED_COUNTS);
        bill(
                        sdk,
                        api(FABLE, OPUS).tokens(2000, 300),
                        step(3, FABLE).tokens(1000, 100),
                        step(4, OPUS).tokens(1000, 200))
                .hasCalls(2)
                .costs("0.025");
        bill(
                        sdk,
                        api(FABLE, OPUS).tokens(1000, 200),
                        step(3, FABLE).tokens(0, 0),
                        step(4, OPUS).tokens(1000, 200))
                .hasCalls(1)
                .costs("0.01");
    }

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-0,claude-sonnet-4-20250514",
        "us.anthropic.claude-sonnet-4-5-20250929-v1:0,claude-sonnet-4-5"
    })
    void anAliasIsNoFallback(String asked, String answered) {
        assertThat(sdk(asked, answered).tokens(10, 1).facts().factors().gaps()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100,cyber,0.025", "0,bio,0.02", "0,cyber,0.01"})
    void aReplyShowsWhetherADeclinedAttemptWasBilled(int output, String category, String dollars) {
        String reply = "{'model':'claude-opus-4-8','content':[{'type':'fallback','from':{'model':'claude-fable-5'},"
                + "'trigger':{'category':'" + category
                + "'}}],'usage':{'input_tokens':1000,'output_tokens':200,'iterations':["
                + "{'type':'message','model':'claude-fable-5','input_tokens':1000,'output_tokens':" + output + "},"
                + "{'type':'fallback_message','model':'claude-opus-4-8','input_tokens':1000,'output_tokens':200}]}}";
        bill(span("openinference.span.kind", "LLM", "llm.model_name", FABLE, "output.value", json(reply)))
                .costs(dollars);
    }

    @ParameterizedTest
    @CsvSource({"cyber,0", "bio,0.01"})
    void aRefusalBeforeAnyOutputIsBilledByItsCategory(String category, String dollars) {
        bill(sdk(FABLE, FABLE)
                        .tokens(1000, 0)
                        .with(
                                "anthropic.message.stop_reason",
                                "refusal",
                                "anthropic.message.stop_details.category",
                                category))
                .costs(dollars);
        String reply = "{'model':'claude-fable-5','stop_reason':'refusal','stop_details':{'category':'" + category
                + "'},'usage':{'input_tokens':1000,'output_tokens':0}}";
        bill(span("openinference.span.kind", "LLM", "output.value", json(reply)))
                .costs(dollars);
    }

    @Test
    void anAdvisorOrFastModeThatTheSpanCannotShowLeavesADoubt() {
        String advice =
                json("[{'role':'assistant','parts':[{'type':'tool_call','id':'srvtoolu_1','name':'advisor'}]}]");
        bill(sdk(SONNET, SONNET).tokens(10, 1).with("gen_ai.output.messages", advice))
                .hasDoubt(Doubt.ESTIMATED_COUNTS);
        bill(sdk(OPUS, OPUS).tokens(10, 1).with("anthropic.beta", "fast-mode-2026-02-01"))
                .hasDoubt(Doubt.ESTIMATED_COUNTS);
    }

    @Test
    void aManagedAgentPaysForItsModelRequestsAndSearches() {
        bill(
                        span("gen_ai.request.model", SONNET).named("anthropic.sessions.create"),
                        span("gen_ai.operation.name", "invoke_agent")
                                .named("anthropic.session.turn")
                                .id(2)
                                .under(1),
                        chat(SONNET)
                                .named("anthropic.model_request")
                                .id(3)
                                .under(2)
                                .tokens(1000, 100),
                        search(4, 2).during(1000, 1100),
                        search(5, 2).during(1000, 1100).scope("com.anthropic.sdk.python"))
                .hasCalls(1)
                .costs("0.0145");
    }

    @Test
    void aRequestThatTheApiExportsInAnotherTraceCountsOnce() {
        TestSpan api = request(SONNET, SONNET)
                .scope("com.anthropic.claude-platform")
                .id(2)
                .tokens(3000, 300);
        new TestBills(TestSummaries.calls(Map.of(
                        new UUID(0, 1),
                        List.of(sdk(SONNET, SONNET).tokens(3000, 300).outline()),
                        new UUID(0, 2),
                        List.of(
                                api.outline(),
                                step(3, SONNET).tokens(3000, 300).outline(),
                                search(4, 2).outline()))))
                .hasCalls(1)
                .costs("0.0235");
    }

    private static TestSpan request(String asked, String answered) {
        return chat(asked, "gen_ai.response.model", answered, "gen_ai.response.id", "msg_1")
                .with("gen_ai.provider.name", "anthropic")
                .named("anthropic.messages.create");
    }

    private static TestSpan sdk(String asked, String answered) {
        return request(asked, answered).scope("com.anthropic.sdk.python");
    }

    private static TestSpan api(String asked, String answered) {
        return request(asked, answered)
                .scope("com.anthropic.claude-platform")
                .id(2)
                .under(1);
    }

    private static TestSpan step(long id, String model) {
        return span("gen_ai.provider.name", "anthropic", "gen_ai.response.model", model)
                .named("anthropic.model_request")
                .id(id)
                .under(2);
    }

    private static TestSpan search(long id, long parent) {
        return span("gen_ai.operation.name", "execute_tool", "gen_ai.tool.name", "web_search")
                .named("anthropic.tool_use web_search")
                .id(id)
                .under(parent);
    }
}
