package io.spanledger.model.accounting;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

/** Two instrumentations that describe one call. */
class TwoDescriptionsTest {
    @Test
    void nestedOnesCountOnceWithTheFactsOfBoth() {
        TraceSummary trace = summarize(
                chat("gpt-4o", "gen_ai.usage.cache_read.input_tokens", 800, "gen_ai.prompt.name", "triage")
                        .tokens(1_000, 100),
                chat("gpt-4o", "gen_ai.response.model", "gpt-4o-2024-08-06")
                        .id(2)
                        .under(1)
                        .tokens(1_000, 100));

        assertThat(trace.calls()).singleElement().satisfies(call -> {
            assertThat(call.usage()).isEqualTo(Usage.of(1_000, 100).with(TokenType.CACHE_READ, 800));
            assertThat(call.labels().model()).isEqualTo("gpt-4o-2024-08-06");
            assertThat(call.labels().get(Label.PROMPT_NAME)).isEqualTo("triage");
        });
    }

    @Test
    void siblingsAreOneCallOnlyIfTheyShareAResponseId() {
        assertThat(summarize(reply("a").id(1), reply("a").id(2)).usage()).isEqualTo(Usage.of(1_000, 100));
        assertThat(summarize(reply("a").id(1), reply("b").id(2)).usage()).isEqualTo(Usage.of(2_000, 200));
    }

    @Test
    void theProvidersCountsReplaceAnEstimate() {
        TraceSummary trace = summarize(reply("a"), chat("gpt-4o").id(2).under(1).tokens(14, 11));

        assertThat(trace.usage()).isEqualTo(Usage.of(1_000, 100));
    }

    @Test
    void aNestedRequestToAnotherModelIsACallOfItsOwn() {
        TraceSummary trace =
                summarize(reply("a"), chat("gpt-4o-mini").id(2).under(1).tokens(50, 2));

        assertThat(trace.usage()).isEqualTo(Usage.of(1_050, 102));
    }

    @Test
    void aFailedAttemptCountsBesideTheRetry() {
        TraceSummary trace = summarize(
                reply("a"),
                chat("gpt-4o").id(2).under(1).failed("429"),
                chat("gpt-4o").id(3).under(1));

        assertThat(trace.calls()).extracting(call -> call.usage().total()).containsExactly(1_100L, 0L);
    }

    private static TestSpan reply(String id) {
        return chat("gpt-4o", "gen_ai.response.id", id).tokens(1_000, 100);
    }
}
