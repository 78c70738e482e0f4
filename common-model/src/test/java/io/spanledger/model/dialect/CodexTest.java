package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CodexTest {
    static Stream<Arguments> logs() {
        TestSpan created = event("sse_event", "event.kind", "response.created");
        TestSpan ended = event("sse_event", "event.kind", "response.completed", "error.message", "stream closed");
        return Stream.of(
                arguments("a warm-up", List.of(completed(9000, 0)), List.of()),
                arguments(
                        "a call after a warm-up",
                        List.of(completed(9000, 0), created, completed(1000, 100, "ttft_ms", 20)),
                        List.of("0.00225")),
                arguments(
                        "a provider that counts nothing",
                        List.of(completed(0, 0, "ttft_ms", 20)),
                        List.of("0 no_counts")),
                arguments("fast mode", List.of(completed(1000, 100, "service_tier", "fast")), List.of("0.0045")),
                arguments("a stream that breaks", List.of(created, ended), List.of("0 failed")),
                arguments(
                        "a response that fails",
                        List.of(event("sse_event", "event.kind", "response.failed", "error.message", "{}"), ended),
                        List.of("0 failed")),
                arguments(
                        "a response that fails over a WebSocket",
                        List.of(event("websocket_event", "event.kind", "response.failed"), ended),
                        List.of("0 failed")),
                arguments("a request that is refused", List.of(request("/responses", 429)), List.of("0 failed")),
                arguments("a list of models that is refused", List.of(request("/models", 401)), List.of()),
                arguments("a compaction", List.of(request("/responses/compact", 200)), List.of("0 no_counts")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("logs")
    void eachRequestToTheModelIsOneCall(String name, List<TestSpan> events, List<String> bill) {
        assertThat(new TestExport().logs(events.toArray(TestSpan[]::new)).bill())
                .isEqualTo(bill);
    }

    @Test
    void theResourceMayNameTheProvider() {
        Call call = new TestExport()
                .logs(completed(1000, 100).resource("gen_ai.provider.name", "azure.ai.openai"))
                .calls()
                .get(0);

        assertThat(call.labels().get(Label.PROVIDER)).isEqualTo("azure");
    }

    @Test
    void ofTheSpansThatNameAToolOnlyItsDispatchIsOne() {
        assertThat(span("tool_name", "exec_command", "call_id", "c1", "codex.tool.phase", "dispatch")
                        .scope("codex_exec")
                        .facts()
                        .type())
                .isEqualTo(SpanType.TOOL);
        assertThat(span("tool_name", "exec_command", "from", "output_item_done")
                        .scope("codex_exec")
                        .facts()
                        .type())
                .isEqualTo(SpanType.SPAN);
    }

    private static TestSpan event(String name, Object... attributes) {
        return span("event.name", "codex." + name, "conversation.id", "c", "model", "gpt-5-codex")
                .with(attributes)
                .scope("codex_otel.log_only");
    }

    private static TestSpan completed(int input, int output, Object... attributes) {
        return event("sse_event", "event.kind", "response.completed")
                .with("input_token_count", Integer.toString(input), "output_token_count", Integer.toString(output))
                .with(attributes);
    }

    private static TestSpan request(String endpoint, int status) {
        return event("api_request", "endpoint", endpoint, "http.response.status_code", status);
    }
}
