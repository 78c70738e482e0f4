package io.spanledger.model.invoice;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.invoice.match.Cause;
import io.spanledger.model.invoice.match.ChargeMatcher;
import io.spanledger.model.invoice.match.DayReports;
import io.spanledger.model.invoice.match.Diagnosis;
import io.spanledger.model.invoice.match.ReconciledCharge;
import io.spanledger.model.invoice.match.RecordedUsage;
import io.spanledger.model.pricing.names.BilledNames;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargeMatcherTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 1);
    private static final Quantities TOKENS = Quantities.ofTokens(TokenType.INPUT, 1000);

    @ParameterizedTest
    @CsvSource({
        "Claude Sonnet 4.5, claude-sonnet-4-5-20250929, true",
        "Claude Haiku 3.5, claude-3-5-haiku-20241022, true",
        "claude-sonnet-4.5, us.anthropic.claude-sonnet-4-5-20250929-v1:0, true",
        "anthropic/claude-4.5-sonnet-20250929, anthropic/claude-sonnet-4.5, true",
        "gpt-4o-2024-08-06, openai/gpt-4o, true",
        "ft-gpt-4o-mini-2024-07-18, ft:gpt-4o-mini-2024-07-18:shop::abc, true",
        "text-embedding-ada-002-v2, text-embedding-ada-002, true",
        "gpt-4o-mini, gpt-4o, false",
        "Claude Sonnet 4, claude-sonnet-4-5, false"
    })
    void modelsMatchAcrossTheirNames(String billed, String traced, boolean same) {
        assertThat(match("openai", List.of(cost(billed, "1")), null, call(traced, "1")))
                .extracting(row -> row.diagnosis().cause())
                .containsExactlyInAnyOrderElementsOf(
                        same ? List.of(Cause.MATCHED) : List.of(Cause.UNTRACED_USAGE, Cause.NOT_BILLED));
    }

    @ParameterizedTest
    @CsvSource({
        "litellm, gpt-4o, openai",
        "openai, azure/gpt-4o, azure",
        "openai, claude-haiku-4-5, anthropic",
        "openrouter, openai/gpt-4o, openrouter",
        "acme, own, acme"
    })
    void aCallBelongsToWhoeverBillsIt(String label, String model, String provider) {
        assertThat(BilledNames.provider(label, model)).isEqualTo(provider);
    }

    @ParameterizedTest
    @CsvSource({
        "1.005, 2000, 0, MATCHED",
        "1.006, 1000, 0, PRICE_DIFFERENCE",
        "1.5, 1500, 0, UNTRACED_USAGE",
        "0.9, 1500, 0, UNTRACED_USAGE",
        "0.5, 500, 0, NOT_BILLED",
        "0.7, 1000, 600, UNEXPLAINED"
    })
    void theCountsDecideTheCause(String billed, long input, long cached, Cause cause) {
        ReportLine usage = ReportLine.ofUsage(
                Charge.model("m"), TOKENS.with(Quantity.INPUT_TOKENS, input).with(Quantity.CACHE_READ_TOKENS, cached));
        assertThat(only(match("openai", List.of(cost("m", billed)), List.of(usage), call("m", "1")))
                        .cause())
                .isEqualTo(cause);
    }

    @Test
    void roundingExcusesADifferenceButNotAModelWithoutCalls() {
        List<ReportLine> rounded = List.of(cost("m", "0.01").withRounding(new BigDecimal("0.01")));
        assertThat(only(match("anthropic", rounded, null, call("m", "0.004"))).cause())
                .isEqualTo(Cause.MATCHED);
        assertThat(only(match("anthropic", rounded, null)).cause()).isEqualTo(Cause.UNTRACED_USAGE);
    }

    @Test
    void unpricedCallsImplyNoDiscount() {
        Diagnosis found = only(match(
                "openai",
                List.of(ReportLine.ofCost(Charge.model("m"), BigDecimal.ONE, TOKENS)),
                null,
                new RecordedUsage(DAY, "openai", Charge.model("m"), BigDecimal.ZERO, TOKENS, 1, 0)));
        assertThat(found.cause()).isEqualTo(Cause.PRICE_DIFFERENCE);
        assertThat(found.impliedDiscount()).isNull();
    }

    @Test
    void aLineWithoutAModelStandsForAllThatHaveNoLine() {
        List<ReconciledCharge> rows = match(
                "openai",
                List.of(cost("a", "1"), cost(null, "9")),
                null,
                call("a", "1"),
                call("b", "2"),
                call("c", "3"));
        assertThat(rows)
                .extracting(
                        row -> row.compared().recorded() + " " + row.diagnosis().cause())
                .containsExactly("1 MATCHED", "5 UNEXPLAINED");
        assertThat(rows.get(1).diagnosis().explanation()).contains("grouped by line_item");
    }

    @Test
    void aMissingReportIsNamed() {
        assertThat(only(match(
                                "openai",
                                List.of(cost("text-embedding-3-small", "2")),
                                List.of(),
                                call("text-embedding-3-small", "1")))
                        .missingReport())
                .isEqualTo(ReportKind.EMBEDDINGS_USAGE);
        assertThat(only(match("openai", null, List.of(ReportLine.ofUsage(Charge.model("m"), TOKENS)), call("m", "1")))
                        .missingReport())
                .isEqualTo(ReportKind.COST);
    }

    @Test
    void openRouterBillsSearchesWithTheModelAndOnlyAFeeForAnOwnKey() {
        RecordedUsage search = new RecordedUsage(
                DAY, "openrouter", new Charge(Charge.Type.WEB_SEARCH, "m"), BigDecimal.ONE, Quantities.UNKNOWN, 0, 0);
        assertThat(only(match("openrouter", List.of(cost("m", "3")), null, call("m", "2"), search))
                        .cause())
                .isEqualTo(Cause.MATCHED);
        assertThat(only(match(
                                "openrouter",
                                List.of(cost("m", "0.1").withBilledElsewhere(new BigDecimal("2"))),
                                null,
                                call("m", "2.1")))
                        .explanation())
                .contains("your own key");
    }

    private static ReportLine cost(String model, String amount) {
        return ReportLine.ofCost(Charge.model(model), new BigDecimal(amount), Quantities.UNKNOWN);
    }

    private static RecordedUsage call(String model, String amount) {
        return new RecordedUsage(DAY, "any", Charge.model(model), new BigDecimal(amount), TOKENS, 0, 0);
    }

    /** A report that is null was not imported. */
    private static List<ReconciledCharge> match(
            String provider, List<ReportLine> costs, List<ReportLine> usage, RecordedUsage... calls) {
        Map<ReportKind, List<ReportLine>> lines = new EnumMap<>(ReportKind.class);
        lines.put(ReportKind.COST, costs);
        lines.put(ReportKind.USAGE, usage);
        lines.values().removeIf(Objects::isNull);
        return new ChargeMatcher().match(new DayReports(DAY, provider, lines), null, List.of(calls));
    }

    private static Diagnosis only(List<ReconciledCharge> rows) {
        assertThat(rows).hasSize(1);
        return rows.get(0).diagnosis();
    }
}
