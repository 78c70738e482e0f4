package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.content.Side;
import io.spanledger.model.span.Label;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaudeCodeTest {
    /** The counts cost $0.0045 at Anthropic. The cost that is sent has a web search in it too. */
    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-5-20250929, anthropic, 0.0145",
        "claude-sonnet-4-5@20250929, google, 0.0145",
        "global.anthropic.claude-sonnet-4-5-20250929-v1:0, bedrock, 0.0145",
        "us.anthropic.claude-sonnet-4-5-20250929-v1:0, bedrock, 0.00495",
        "arn:aws:bedrock:us-east-1:1:application-inference-profile/a1, bedrock, 0 no_price",
        "in-house-coder, , 0 no_price"
    })
    void theSentCostStandsOnlyWhereAnthropicsPricesApply(String model, String provider, String bill) {
        TestExport export = new TestExport().logs(request(model, "cost_usd", "0.0145"));

        assertThat(export.bill()).containsExactly(bill);
        assertThat(export.calls().get(0).labels().get(Label.PROVIDER)).isEqualTo(provider);
    }

    @Test
    void anInferenceProfileIsPricedAsTheModelBehindIt() {
        TestSpan request = request(
                "arn:aws:bedrock:us-east-1:1:application-inference-profile/a1", "canonical_model", "claude-sonnet-4-5");

        assertThat(new TestExport().logs(request).bill()).containsExactly("0.00495");
    }

    @Test
    void aRegionThatTheUserStatesOutranksTheSentCost() {
        TestSpan request = request("claude-sonnet-4-5@20250929", "cost_usd", 0.0045, "spanledger.region", "us-east5");

        assertThat(new TestExport().logs(request).bill()).containsExactly("0.00495");
    }

    @Test
    void fastModeIsBilledEvenIfTheSentCostIgnoresIt() {
        assertThat(new TestExport()
                        .logs(request("claude-opus-4-8", "speed", "fast", "cost_usd", 0.0075))
                        .bill())
                .containsExactly("0.015");
    }

    @Test
    void aRequestThatFailedAfterItsRetriesIsOneFailedCall() {
        TestExport export = new TestExport()
                .logs(
                        event("api_error", "model", "claude-sonnet-4-5", "status_code", "undefined", "attempt", "3"),
                        event("api_retries_exhausted", "model", "claude-sonnet-4-5", "total_attempts", "3"))
                .trace(llmRequest("success", false, "error", "Connection error."));

        assertThat(export.bill()).containsExactly("0 failed");
        assertThat(export.calls().get(0).labels().get(Label.ERROR_TYPE)).isNull();
    }

    @Test
    void theCallOfASubAgentNamesIt() {
        Call call = new TestExport()
                .logs(request("claude-haiku-4-5", "agent.name", "Explore"))
                .calls()
                .get(0);

        assertThat(call.span().facts().labels().get(Label.AGENT_NAME)).isEqualTo("Explore");
    }

    @Test
    void aCallThroughAGatewayCountsOnceAtTheSellersPrice() {
        TestExport export = new TestExport()
                .trace(llmRequest(
                        "input_tokens", 1000, "output_tokens", 100, "cost_usd", 0.0045, "gen_ai.response.id", "req_1"))
                .trace(span(
                                "llm.request.type", "anthropic_messages",
                                "gen_ai.system", "bedrock",
                                "gen_ai.request.model", "us.anthropic.claude-sonnet-4-5-20250929-v1:0",
                                "gen_ai.response.id", "msg_bdrk_1",
                                "metadata.usage_object", "{'prompt_tokens': 1000, 'completion_tokens': 100}")
                        .scope("litellm"));

        assertThat(export.bill()).containsExactly("0.00495");
    }

    @ParameterizedTest
    @CsvSource({
        "api_request_body, body, INPUT",
        "api_response_body, body, OUTPUT",
        "system_prompt, system_prompt, INPUT",
        "tool_decision, tool_parameters, INPUT",
        "assistant_response, response, OUTPUT"
    })
    void theContentOfAnyEventCanBeHidden(String name, String key, Side side) {
        assertThat(TestExport.sidesOfLogged(event(name, key, "text"), key)).containsExactly(side);
    }

    @ParameterizedTest
    @CsvSource({
        "claude_code.llm_request, new_context, INPUT",
        "claude_code.llm_request, response.model_output, OUTPUT",
        "claude_code.tool, full_command, INPUT",
        "claude_code.tool, new_context, OUTPUT",
        "claude_code.tool, diff, OUTPUT"
    })
    void theContentOfASpanCanBeHidden(String name, String key, Side side) {
        assertThat(Dialects.read(span(key, "text").named(name).sent()).contentKeys())
                .filteredOn(content -> content.matches(null, key))
                .extracting(content -> content.side())
                .containsExactly(side);
    }

    private static TestSpan event(String name, Object... attributes) {
        return span("event.name", name, "session.id", "s1", "prompt.id", "p1")
                .with(attributes)
                .scope("com.anthropic.claude_code.events");
    }

    private static TestSpan request(String model, Object... attributes) {
        return event("api_request", "model", model, "input_tokens", "1000", "output_tokens", "100")
                .with(attributes);
    }

    private static TestSpan llmRequest(Object... attributes) {
        return span("session.id", "s1", "model", "claude-sonnet-4-5", "gen_ai.system", "anthropic")
                .with(attributes)
                .named("claude_code.llm_request");
    }
}
