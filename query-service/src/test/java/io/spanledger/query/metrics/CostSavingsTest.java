package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.query.response.ApiJson;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.write.TraceEraser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CostSavingsTest extends AnalysisTestBase {
    private static final String INPUT = "gen_ai.input.messages";

    /** 100,000 tokens, at four bytes each. A question has 100. */
    private static final String MANUAL = "manual. ".repeat(50_000);

    @Test
    void aPrefixThatIsResentInTimeSavesItsReadsLessOneWrite() throws Exception {
        db.write(project, ask(0, SONNET, "a"), ask(200, SONNET, "b"), ask(400, SONNET, "c"), ask(800, SONNET, "d"));

        // Two reads at $0.27 less, and a write at $0.075 more. The last call came too late.
        assertThat(found()).isEqualTo("uncached_prefix 0.465");
        CostSavings savings = savings(Map.of());
        assertThat(savings.opportunities().get(0).examples())
                .extracting(example -> example.amount().toString())
                .containsExactly("0.27", "0.195");
        assertThat(ApiJson.text(savings)).doesNotContain("manual");
    }

    @Test
    void aSavingIsNetOfADiscountAndAnHoursWriteHasItsOwnRateAndLifetime() throws Exception {
        discountFromToday(50);
        String forAnHour = "gen_ai.usage.cache_creation.1h_input_tokens";
        db.write(
                project,
                ask(0, SONNET, "a"),
                ask(10, SONNET, "b"),
                call(at(1000), SONNET, 100_000, 0, WRITE, 100_000, forAnHour, 100_000),
                call(at(4000), SONNET, 100_000, 0, READ, 100_000),
                call(at(9000), SONNET, 100_000, 0, WRITE, 100_000, forAnHour, 100_000));
        assertThat(found()).isEqualTo("unused_cache_write 0.15, uncached_prefix 0.0975");
    }

    @Test
    void openAiCachesInStepsAndChargesNoWrite() throws Exception {
        db.write(project, ask(0, GPT, "a"), ask(10, GPT, "b"));
        // 781 steps of 128 tokens, at $1.25 less for a million.
        assertThat(found()).isEqualTo("uncached_prefix 0.12496");
    }

    @Test
    void aConversationCouldReadAllOfItsLastRequest() throws Exception {
        db.write(
                project,
                call(at(0), SONNET, 50_000, 0, READ, 0, INPUT, TestTrace.messages(MANUAL)),
                call(at(9), SONNET, 70_000, 0, READ, 0, INPUT, TestTrace.messages(MANUAL, "x".repeat(200_000))),
                call(at(19), SONNET, 70_010, 0, READ, 0, INPUT, TestTrace.messages(MANUAL, "x".repeat(200_000), "y")));
        // Reads of 50,000 and 70,000 tokens, and writes of 50,000 and 20,000.
        assertThat(found()).isEqualTo("uncached_prefix 0.2715");
    }

    @Test
    void nothingIsClaimedForAPrefixThatWasReadOrCouldNotHaveBeen() throws Exception {
        String brief = "brief ".repeat(2_000);
        db.write(
                project,
                // It was cached.
                call(at(0), SONNET, 100_100, 0, WRITE, 100_000, INPUT, prompt("a")),
                call(at(10), SONNET, 100_100, 0, READ, 100_000, INPUT, prompt("b")),
                // The sender does not say.
                call(at(1000), SONNET, 100_100, 0, INPUT, prompt("c")),
                call(at(1010), SONNET, 100_100, 0, INPUT, prompt("d")),
                // Both were under way at once.
                ask(2000, SONNET, "e"),
                ask(2000, SONNET, "f"),
                // Another model, and other tools.
                ask(3000, SONNET, "g"),
                ask(3010, GPT, "h"),
                ask(3020, SONNET, "i").addAllAttributes(TestTrace.attributes("gen_ai.tool.definitions", "[{}]")),
                // This model caches nothing below 4,096 tokens.
                call(at(4000), "claude-haiku-4-5", 3_000, 0, READ, 0, INPUT, TestTrace.messages(brief, "a")),
                call(at(4010), "claude-haiku-4-5", 3_000, 0, READ, 0, INPUT, TestTrace.messages(brief, "b")));

        assertThat(found()).isEmpty();
        assertThat(savings(Map.of()).callsWithoutCacheCounts()).isEqualTo(2);
    }

    @Test
    void aWriteThatNobodyReadsCostsItsPremium() throws Exception {
        db.write(
                project,
                // Read too late, read in part, and read in full.
                call(at(0), SONNET, 100_000, 0, WRITE, 100_000),
                call(at(400), SONNET, 100_000, 0, READ, 100_000),
                call(at(1000), SONNET, 100_000, 0, WRITE, 100_000),
                call(at(1100), SONNET, 100_000, 0, READ, 60_000),
                call(at(2000), SONNET, 100_000, 0, WRITE, 100_000),
                call(at(2100), SONNET, 100_000, 0, READ, 100_000),
                // Two prompts of one length, of which one is read.
                call(at(3000), SONNET, 100_100, 0, WRITE, 100_000, INPUT, prompt("a")),
                call(at(3001), SONNET, 100_100, 0, WRITE, 100_000, INPUT, TestTrace.messages("!" + MANUAL)),
                call(at(3100), SONNET, 100_100, 0, READ, 100_000, INPUT, prompt("b")));
        assertThat(found()).isEqualTo("unused_cache_write 0.18");
    }

    @Test
    void aWriteIsUsedByAReadThatTheFilterOrTheRangeLeavesOut() throws Exception {
        db.write(
                project,
                call(at(0), SONNET, 100_000, 0, WRITE, 100_000, "user.id", "ann"),
                call(at(60), SONNET, 100_000, 0, READ, 100_000, "user.id", "bob"),
                call(at(5000), SONNET, 40_000, 0, WRITE, 40_000, "user.id", "ann"),
                call(TOMORROW.minusSeconds(5), SONNET, 100_000, 0, WRITE, 100_000, "user.id", "ann"),
                call(TOMORROW.plusSeconds(5), SONNET, 100_000, 0, READ, 100_000, "user.id", "ann"));
        assertThat(savings(Map.of(Dimension.USER, List.of("ann"))).totalSavings())
                .isEqualByComparingTo("0.03");
    }

    @Test
    void aWriteThatStillLivesIsNotYetUnused() throws Exception {
        db.write(project, call(at(0), SONNET, 100_000, 0, WRITE, 100_000));
        for (int seconds : List.of(200, 400)) {
            CostSavings savings = read(
                    Map.of(),
                    selected -> CostSavings.read(selected, pricers(selected), ScanBudget.forSavings(), at(seconds)));
            assertThat(savings.totalSavings()).isEqualByComparingTo(seconds == 200 ? "0" : "0.075");
        }
    }

    @Test
    void aRepeatIsClaimedWholeAndNotAlsoAsAPrefix() throws Exception {
        String withheld = TestTrace.messages("__REDACTED__");
        db.write(
                project,
                ask(0, SONNET, "a"),
                ask(10, SONNET, "a"),
                ask(3000, SONNET, "a"),
                // Too late, with other settings, and with a text that the SDK has withheld.
                ask(9000, SONNET, "a"),
                ask(9900, SONNET, "a").addAllAttributes(TestTrace.attributes("gen_ai.request.temperature", 0.9)),
                call(at(0), GPT, 500, 0, INPUT, withheld),
                call(at(10), GPT, 500, 0, INPUT, withheld));
        assertThat(found()).isEqualTo("repeated_request 0.6006");
    }

    @Test
    void aFailedTraceIsClaimedWholeUnlessItRecoveredAndItsRetryIsNoRepeat() throws Exception {
        TestTrace failed = new TestTrace(at(0));
        TestTrace endsInError = new TestTrace(at(1000));
        TestTrace recovered = new TestTrace(at(2000));
        db.write(
                project,
                TestTrace.failed(failed.span(1, 0, "agent")),
                call(failed, 2, 1, SONNET, 100_100, 0, READ, 0, INPUT, prompt("a")),
                call(failed, 3, 1, GPT, 100_000, 10_000),
                ask(60, SONNET, "a"),
                endsInError.span(1, 0, "agent"),
                call(endsInError, 2, 1, MINI, 100_000, 10_000),
                TestTrace.failed(endsInError.span(3, 1, "tool")),
                recovered.span(1, 0, "agent"),
                TestTrace.failed(recovered.span(2, 1, "tool")),
                call(recovered, 3, 1, GPT, 100_000, 10_000));

        assertThat(found()).isEqualTo("failed_traces 0.6713");
        assertThat(savings(Map.of()).opportunities().get(0).examples())
                .extracting(CostSavings.SavingExample::traceId)
                .containsExactly(failed.uuid(), endsInError.uuid());
    }

    @Test
    void aDeletedTraceShowsNothingOfItsContents() throws Exception {
        TestTrace second = new TestTrace(at(10));
        db.write(project, ask(0, SONNET, "a"), call(second, 1, 0, SONNET, 100_100, 0, READ, 0, INPUT, prompt("a")));
        new TraceEraser(db.dataSource()).erase(project, List.of(second.uuid()), List.of());

        assertThat(found()).isEmpty();
        assertThat(savings(Map.of()).callsWithoutContents()).isEqualTo(1);
    }

    @Test
    void aReportThatRunsOutOfItsBudgetSaysHowFarItCame() throws Exception {
        db.write(
                project,
                Instant.now(),
                IntStream.range(0, 2_200)
                        .mapToObj(i -> TestTrace.failed(call(at(i / 3), GPT, 4_000, 0)))
                        .toList());
        ScanBudget budget = new ScanBudget(2_100, Long.MAX_VALUE, Duration.ofHours(1));

        CostSavings part = read(Map.of(), selected -> CostSavings.read(selected, pricers(selected), budget, TOMORROW));

        assertThat(part.coverage()).isEqualTo(new ScanCoverage(false, 2_100, 2_200, at(33).plusMillis(1)));
        assertThat(part.totalSavings()).isEqualByComparingTo("21");
    }

    private static Instant at(int seconds) {
        return TODAY.plusSeconds(seconds);
    }

    private static String prompt(String letter) {
        return TestTrace.messages(MANUAL, letter.repeat(400));
    }

    private static Span.Builder ask(int seconds, String model, String letter) {
        return call(at(seconds), model, 100_100, 0, READ, 0, INPUT, prompt(letter));
    }

    private CostSavings savings(Map<Dimension, List<String>> filter) throws Exception {
        ScanBudget budget = new ScanBudget(1_000, Long.MAX_VALUE, Duration.ofHours(1));
        return read(filter, selected -> CostSavings.read(selected, pricers(selected), budget, Instant.now()));
    }

    private String found() throws Exception {
        CostSavings savings = savings(Map.of());
        assertThat(savings.coverage().complete()).isTrue();
        return savings.opportunities().stream()
                .map(found -> found.kind().name().toLowerCase(Locale.ROOT) + " " + found.amount())
                .collect(Collectors.joining(", "));
    }
}
