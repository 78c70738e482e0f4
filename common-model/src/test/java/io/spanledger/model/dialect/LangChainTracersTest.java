package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestBills.bill;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;

import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.usage.TokenType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A paid call of gpt-4o with 2,000 tokens in, 1,000 of them cached, and 500 out costs $0.00875. */
class LangChainTracersTest {
    private static final String PAID =
            "'input_tokens':2000,'output_tokens':500,'total_tokens':2500,'input_token_details':{'cache_read':1000},"
                    + "'output_token_details':{'reasoning':64}";
    private static final String PYTHON_HIT = PAID + ",'total_cost':0";
    private static final String JS_HIT = "'input_tokens':0,'output_tokens':0,'total_tokens':0";

    @Test
    void openLlmetryHasTheDetailsInAStepBesideTheCall() {
        TestSpan call = jsCall(2, 10, 100).tokens(2000, 500);
        bill(call).hasDoubt(Doubt.NO_CACHE_COUNTS);
        bill(span(), call, step(3, PAID).during(5, 99))
                .hasTokens(TokenType.REASONING, 64)
                .costs("0.00875");
        bill(span(), jsCall(2, 10, 100), step(3, PAID).during(5, 101))
                .hasCalls(1)
                .costs("0.00875");
    }

    @Test
    void aStepThatOnlyRepeatsHistoryDescribesNoLaterCall() {
        bill(span(), step(3, PAID).during(0, 5), jsCall(2, 10, 100)).hasDoubt(Doubt.NO_COUNTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"output.value", "gen_ai.completion", "mlflow.spanOutputs", "langwatch.output"})
    void aHitIsFreeWhereTheCallHasTheMessage(String key) {
        for (String usage : List.of(PAID, PYTHON_HIT, JS_HIT)) {
            String output = "{\"generations\":[[{\"message\":" + message(usage) + "}]]}";
            bill(chat("gpt-4o", key, output, "langsmith.span.kind", "llm")).costs(usage.equals(PAID) ? "0.00875" : "0");
        }
    }

    @Test
    void aHitIsFreeWhereOnlyAStepHasTheMessage() {
        bill(
                        step(1, PYTHON_HIT).under(9),
                        chat("gpt-4o").tokens(2000, 500).id(2).under(1))
                .hasCalls(0);
        bill(span(), step(3, JS_HIT).during(5, 101), jsCall(2, 10, 100)).hasCalls(0);
        bill(
                        span("langfuse.observation.type", "chain", "langfuse.observation.output", message(PYTHON_HIT)),
                        langfuse("gpt-4o", "{'input':2000,'output':500}").id(2).under(1))
                .hasCalls(0);
    }

    @Test
    void langfuseShowsAHitInItsCounts() {
        bill(langfuse("gpt-4o", "{'input':2000,'output':500,'total':2500,'total_cost':0}"))
                .hasCalls(0);
        String zero = "{'input':0,'output':0,'total':0}";
        bill(langfuse("gpt-4o", zero).during(0, 3)).hasCalls(0);
        bill(langfuse("gpt-4o", zero).during(0, 900)).hasDoubt(Doubt.NO_COUNTS);
    }

    @Test
    void langfuseListsAnthropicsCacheWritesTwice() {
        bill(langfuse(
                        "claude-sonnet-4-5",
                        "{'input':100,'output':100,'cache_read_input_tokens':1000,'cache_creation_input_tokens':3000,"
                                + "'cache_creation_ephemeral_5m_input_tokens':1000,'cache_creation_ephemeral_1h_input_tokens':2000}"))
                .hasTokens(TokenType.INPUT, 4100)
                .costs("0.01785");
    }

    @Test
    void langSmithNamesTheTierAndTheLifetimeInItsDetails() {
        bill(chat("gpt-5", "langsmith.span.kind", "llm")
                        .tokens(10_000, 1000)
                        .with("gen_ai.usage.input_token_details", "{'priority_cache_read': 4000, 'priority': 6000}"))
                .costs("0.036");
        bill(chat("claude-sonnet-4-5", "langsmith.span.kind", "llm")
                        .tokens(3000, 0)
                        .with("gen_ai.usage.input_token_details", "{'ephemeral_1h_input_tokens': 2000}"))
                .costs("0.015");
    }

    private static TestSpan langfuse(String model, String details) {
        return span("langfuse.observation.model.name", model, "langfuse.observation.usage_details", json(details))
                .with("langfuse.observation.metadata.ls_provider", model.startsWith("gpt") ? "openai" : "anthropic");
    }

    private static TestSpan jsCall(long id, long start, long end) {
        return chat("gpt-4o")
                .scope("@traceloop/instrumentation-langchain")
                .id(id)
                .under(1)
                .during(start, end);
    }

    private static TestSpan step(long id, String usage) {
        return span("traceloop.span.kind", "workflow", "traceloop.entity.output", message(usage))
                .scope("@traceloop/instrumentation-langchain")
                .id(id)
                .under(1);
    }

    private static String message(String usage) {
        return json("{'lc':1,'kwargs':{'content':'Yes.','response_metadata':{'model_name':'gpt-4o',"
                + "'tokenUsage':{'promptTokens':2000,'completionTokens':500}},'usage_metadata':{" + usage + "}}}");
    }
}
