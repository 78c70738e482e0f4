package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

class LogfireTest {
    @Test
    void aStreamIsOneCallThoughASpanAndALogDescribeIt() {
        TraceSummary trace =
                summarize(request("span").id(1), request("log").id(2).tokens(1_000, 50));

        assertThat(trace.calls()).extracting(Call::usage).containsExactly(Usage.of(1_000, 50));
    }

    @Test
    void aFailedRequestIsACall() {
        assertThat(summarize(request("span").failed("429")).calls()).hasSize(1);
    }

    @Test
    void theCacheIsInTheRawUsage() {
        TestSpan call = request("span")
                .tokens(1_000, 50)
                .with(
                        "gen_ai.usage.raw",
                        json("{'input_tokens':800,'output_tokens':50,'cache_read_input_tokens':200}"));

        assertThat(call.facts().type()).isEqualTo(SpanType.GENERATION);
        assertThat(call.facts().usage()).isEqualTo(Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200));
    }

    private static TestSpan request(String type) {
        return chat(
                "claude-sonnet-4-5",
                "logfire.span_type",
                type,
                "async",
                false,
                "request_data",
                json("{'model':'claude-sonnet-4-5'}"));
    }
}
