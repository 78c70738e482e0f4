package io.spanledger.model.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.Usage;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Descriptions of calls in traces of their own. */
class CallMatcherTest {
    @Test
    void equalCallsPairOffByTime() {
        List<Call> calls = calls(
                app("user.id", "first").during(0, 1_000),
                gateway().during(10, 990),
                app("user.id", "second").during(1_500, 2_500),
                gateway().during(1_510, 2_490),
                gateway().during(3_000, 4_000));

        assertThat(calls)
                .extracting(call -> call.labels().get(Label.USER_ID))
                .containsExactly("first", "second", "key-owner");
    }

    @Test
    void otherCountsAnotherResponseOrAnotherTimeMakeAnotherCall() {
        assertThat(calls(TestSpan.chat("gpt-4o").tokens(1_000, 99), gateway())).hasSize(2);
        assertThat(calls(app("gen_ai.response.id", "a"), gateway("gen_ai.response.id", "b")))
                .hasSize(2);
        assertThat(calls(app(), gateway().during(20_000, 21_000))).hasSize(2);
    }

    @Test
    void aResponseIdOutweighsCountsThatTheApplicationEstimated() {
        List<Call> calls = calls(
                TestSpan.chat("gpt-4o", "gen_ai.response.id", "a").tokens(14, 11), gateway("gen_ai.response.id", "a"));

        assertThat(calls).extracting(Call::usage).containsExactly(Usage.of(1_000, 100));
    }

    @Test
    void aGatewayBehindAGatewayCountsOnce() {
        assertThat(calls(
                        gateway("gen_ai.response.id", "a"),
                        gateway("gen_ai.response.id", "a").during(10, 990)))
                .hasSize(1);
        assertThat(calls(gateway(), gateway())).hasSize(2);
    }

    @Test
    void aLoggedCallIsNotThatOfAnotherSessionUserOrModel() {
        assertThat(calls(app("session.id", "s"), logged("session.id", "s"))).hasSize(1);
        assertThat(calls(app("session.id", "s"), logged("session.id", "t"))).hasSize(2);
        assertThat(calls(app("user.id", "ann"), logged("user.id", "bob"))).hasSize(2);
        assertThat(calls(app(), logged("gen_ai.request.model", "gpt-5"))).hasSize(2);
    }

    @Test
    void embeddingsOfOneSizeAreOneCallOnlyIfTheirModelAndTimeAgree() {
        TestSpan atGateway =
                embedding("text-embedding-3-small").scope("litellm").with("llm.request.type", "aembedding");

        assertThat(calls(embedding("text-embedding-3-small"), atGateway)).hasSize(1);
        assertThat(calls(embedding("search-model"), atGateway)).hasSize(1);
        assertThat(calls(embedding("text-embedding-3-large"), atGateway)).hasSize(2);
        assertThat(calls(embedding("text-embedding-3-small").during(8_000, 8_100), atGateway))
                .hasSize(2);
    }

    @Test
    void aGatewaysSpanBesideTheApplicationsCountsOnce() {
        assertThat(TestSummaries.summarize(app().id(1).under(9), gateway().id(2).under(9))
                        .calls())
                .extracting(call -> call.labels().get(Label.USER_ID))
                .containsExactly("key-owner");
        assertThat(TestSummaries.summarize(
                                app("gen_ai.response.id", "a").id(1).under(9),
                                gateway("gen_ai.response.id", "a", "hidden_params", "{\"cache_key\": \"k\"}")
                                        .id(2)
                                        .under(9))
                        .calls())
                .isEmpty();
    }

    private static TestSpan embedding(String model) {
        return TestSpan.chat(model).with("gen_ai.operation.name", "embeddings").tokens(12, 0);
    }

    private static TestSpan app(Object... attributes) {
        return TestSpan.chat("gpt-4o", attributes).tokens(1_000, 100);
    }

    private static TestSpan gateway(Object... attributes) {
        return app(attributes)
                .scope("litellm")
                .with("llm.request.type", "acompletion", "metadata.user_api_key_user_id", "key-owner");
    }

    private static TestSpan logged(Object... attributes) {
        return app(attributes).with("spanledger.from_log", "untraced_log");
    }

    private static List<Call> calls(TestSpan... spans) {
        return TestSummaries.calls(IntStream.range(0, spans.length)
                .boxed()
                .collect(Collectors.toMap(i -> new UUID(1, i), i -> List.of(spans[i].outline()))));
    }
}
