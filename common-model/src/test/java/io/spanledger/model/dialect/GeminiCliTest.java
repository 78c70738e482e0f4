package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.span.Label;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeminiCliTest {
    private static final String DETAILS = "gen_ai.client.inference.operation.details";

    @Test
    void anErrorIsOneFailedCallThoughThreeReportIt() {
        TestExport export = new TestExport()
                .logs(
                        event("gemini_cli.api_error", "model", "gemini-2.5-pro", "error.type", "ApiError"),
                        details("gemini-2.5-pro"))
                .trace(llmCall().failed("quota"));

        assertThat(export.bill()).containsExactly("0 failed");
        assertThat(export.calls().get(0).labels().get(Label.ERROR_TYPE)).isEqualTo("ApiError");
    }

    @ParameterizedTest
    @CsvSource({"0, 0.00325", "4000, 0.00825"})
    void aResponseCountsOnceWithItsThoughtsAndWhatItsToolsFetched(int fetched, String bill) {
        TestExport export = new TestExport()
                .logs(
                        response("gemini-2.5-pro", "tool_token_count", fetched),
                        details("gemini-2.5-pro").tokens(1000, 50))
                .trace(llmCall().tokens(1000, 50));

        assertThat(export.bill()).containsExactly(bill);
    }

    @Test
    void aSpanAloneIsAnEstimate() {
        assertThat(new TestExport().trace(llmCall().tokens(1000, 50)).bill())
                .containsExactly("0.00175 no_reasoning_count");
    }

    @Test
    void aRegionOfVertexCostsMore() {
        TestExport export = new TestExport()
                .logs(
                        response("gemini-3.6-flash"),
                        details("gemini-3.6-flash")
                                .tokens(1000, 50)
                                .with("server.address", "europe-west4-aiplatform.googleapis.com"));

        assertThat(export.bill()).containsExactly("0.0033");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{}|'ON_DEMAND'|0.00325",
                "{}|'ON_DEMAND_FLEX'|0.001625",
                "{'groundingMetadata':{'webSearchQueries':['weather']}}|null|0.00325 no_unit_rate"
            })
    void theStreamedReplyHasTheTierAndTheSearches(String candidate, String traffic, String bill) {
        String reply = "[{'candidates':[{}],'usageMetadata':{'promptTokenCount':1000}},{'candidates':[" + candidate
                + "],'usageMetadata':{'promptTokenCount':1000,'candidatesTokenCount':50,'thoughtsTokenCount':150,"
                + "'totalTokenCount':1200,'trafficType':" + traffic + "}}]";

        assertThat(new TestExport()
                        .logs(response("gemini-2.5-pro", "response_text", json(reply)))
                        .bill())
                .containsExactly(bill);
    }

    private static TestSpan event(String name, Object... attributes) {
        return span("event.name", name, "session.id", "s1").with(attributes).scope("gemini-cli");
    }

    private static TestSpan response(String model, Object... attributes) {
        return event("gemini_cli.api_response", "model", model, "prompt_id", "p1", "duration_ms", 1000)
                .with("input_token_count", 1000, "output_token_count", 50, "thoughts_token_count", 150)
                .with(attributes);
    }

    private static TestSpan details(String model) {
        return event(DETAILS, "gen_ai.operation.name", "generate_content", "gen_ai.provider.name", "gcp.vertex_ai")
                .with("gen_ai.request.model", model, "gen_ai.response.model", model);
    }

    private static TestSpan llmCall() {
        return span("gen_ai.operation.name", "llm_call", "gen_ai.request.model", "gemini-2.5-pro")
                .with("gen_ai.conversation.id", "s1")
                .scope("gemini-cli");
    }
}
