package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.spanledger.model.span.Label;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OpenRouterTest {
    private static final String COST = "gen_ai.usage.total_cost";
    private static final String DETAILS = "trace.metadata.openrouter_generation.";

    static Stream<Arguments> charges() {
        return Stream.of(
                arguments("credits", generation(COST, "0.003"), "0.003"),
                arguments(
                        "an own key, with the provider's charge",
                        generation(COST, 0.0001, DETAILS + "is_byok", true, DETAILS + "byok_usage_inference", 0.002),
                        "0.0021"),
                arguments(
                        "an own key, without it",
                        generation(
                                COST,
                                0.0001,
                                "trace.metadata.provider_responses",
                                json("[{'status':429,'is_byok':false},{'status':200,'is_byok':true}]")),
                        "0.00235"),
                arguments(
                        "a free variant", generation(COST, 0, "trace.metadata.openrouter.output_unit_price", 0), "0"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("charges")
    void aGenerationCostsWhatWasChargedAndItsAttemptsNothing(String name, TestSpan generation, String bill) {
        TestExport export = new TestExport()
                .trace(generation, part(2, "provider attempt 1: Azure").failed("429"), part(3, "generation"));

        assertThat(export.bill()).containsExactly(bill);
        assertThat(export.calls().get(0).labels().get(Label.PROVIDER)).isEqualTo("openrouter");
    }

    @Test
    void aCallThatTheApplicationTracesTooCountsOnce() {
        TestExport export = new TestExport()
                .trace(TestSpan.chat("openai/gpt-5", "gen_ai.response.id", "gen-1", "user.id", "u1")
                        .tokens(1000, 100))
                .trace(generation(COST, 0.003, "trace.metadata.openrouter.creator_user_id", "key-owner"));

        assertThat(export.bill()).containsExactly("0.003");
        assertThat(export.calls().get(0).labels().get(Label.USER_ID)).isEqualTo("u1");
    }

    @Test
    void theTestOfADestinationIsNoCall() {
        assertThat(new TestExport()
                        .trace(generation(COST, 0.003).named("Test Generation"))
                        .bill())
                .isEmpty();
    }

    private static TestSpan generation(Object... attributes) {
        return TestSpan.chat("openai/gpt-5", "span.type", "generation", "gen_ai.provider.name", "openai")
                .with("gen_ai.response.id", "gen-1")
                .with(attributes)
                .tokens(1000, 100)
                .resource("openrouter.trace.id", "gen-1");
    }

    private static TestSpan part(int id, String name) {
        return span("gen_ai.operation.name", "chat", "span.type", "span", "gen_ai.response.id", "gen-1:" + id)
                .named(name)
                .id(id)
                .under(1)
                .resource("openrouter.trace.id", "gen-1");
    }
}
