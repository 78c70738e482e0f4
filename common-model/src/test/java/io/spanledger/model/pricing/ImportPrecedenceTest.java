package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in rate is 5, and 3 from June. The table is of October. */
class ImportPrecedenceTest {
    private static final BuiltinPrices TABLE = new BuiltinPrices(LocalDate.parse("2026-10-01"), history("5 3@06"));

    /** A version is a rate, or a rate and the month in which it begins. */
    @ParameterizedTest
    @CsvSource({
        "a list that agrees, 3, 12, CUSTOM, 3",
        "an outdated list, 5, 12, BUILTIN, 3",
        "an outdated list in its time, 5, 02, CUSTOM, 5",
        "the present price on an old call, 3, 02, BUILTIN, 5",
        "a new price without a date, 2, 12, CUSTOM, 2",
        "an earlier start, 4@03, 12, BUILTIN, 3",
        "an earlier start in its time, 4@03, 04, CUSTOM, 4",
        "a change that never came, 3 6@09, 12, BUILTIN, 3",
        "a later start from other rates, 7 6@09, 12, CUSTOM, 6",
        "a change after the table, 3 6@11, 12, CUSTOM, 6",
        "a return to old rates after the table, 3 5@11, 12, CUSTOM, 5"
    })
    void theNewerPriceWins(String name, String imported, String month, Cost.Source source, String rate) {
        Cost cost = cost(new Pricer(TABLE).withImported(List.of(history(imported))), month);

        assertThat(cost.source()).as(name).isEqualTo(source);
        assertThat(cost.amounts().total()).as(name).isEqualByComparingTo(rate);
    }

    @Test
    void anOwnPriceWinsEvenIfItIsAnOldListPrice() {
        Pricer pricer = new Pricer(TABLE).withCustom(List.of(history("5"))).withImported(List.of(history("2")));

        assertThat(cost(pricer, "12").amounts().total()).isEqualByComparingTo("5");
    }

    @Test
    void anOutdatedListDoesNotHideTheNextOne() {
        Pricer pricer = new Pricer(TABLE).withImported(List.of(history("5"), history("2")));

        assertThat(cost(pricer, "12").amounts().total()).isEqualByComparingTo("2");
    }

    @Test
    void onlyTheVersionInForceIsReportedAsOutdated() {
        List<Price> list = history("3 6@09").prices();

        assertThat(TABLE.outdatedAmong(list, start("12"))).containsExactly(list.get(1));
        assertThat(TABLE.outdatedAmong(list, start("07"))).isEmpty();
    }

    @Test
    void aLongContextRateThatHasEndedIsOutdated() throws InvalidPrice {
        Price listed = TestCalls.parse("""
                {'model': 'claude-opus-4-6', 'per_million': {'input': 5, 'output': 25},
                 'tiers': [{'above_input_tokens': 200000, 'per_million': {'input': 10, 'output': 37.5}}]}""");

        assertThat(BuiltinPrices.INSTANCE.outdatedAmong(List.of(listed), TestCalls.TODAY))
                .containsExactly(listed);
    }

    @Test
    void aListThatAgreesKeepsTheCacheRateAndPeakHoursThatItLacks() throws InvalidPrice {
        Price listed = TestCalls.parse("{'model': 'deepseek-v4-pro', 'per_million': {'input': 0.66, 'output': 1.98}}");

        Cost cost = TestCalls.BUILTIN
                .withImported(List.of(TestCalls.table(listed)))
                .cost(new BillableCall(
                        TestCalls.call("deepseek-v4-pro"),
                        Instant.parse("2026-12-01T02:00:00Z"),
                        Usage.NONE.with(TokenType.CACHE_READ, 1_000_000),
                        null));

        assertThat(cost.source()).isEqualTo(Cost.Source.CUSTOM);
        assertThat(cost.amounts().total()).isEqualByComparingTo("0.044");
    }

    @ParameterizedTest
    @CsvSource({
        "gpt-5.5, 5, 30, , gpt-5.5, 3",
        "gpt-5.5, 5, 30, 2099-01-01T00:00:00Z, gpt-5.5, 1.5",
        "gpt-4o, 2.5, 10, , gpt-4o-2024-05-13, 1.5"
    })
    void aListThatKnowsLessThanTheTableDoesNotUndoIt(
            String listed, String input, String output, Instant from, String called, String dollars)
            throws InvalidPrice {
        Price price = TestCalls.parse(
                        "{'model': '%s', 'per_million': {'input': %s, 'output': %s}}".formatted(listed, input, output))
                .startingAt(from);

        Cost cost = TestCalls.BUILTIN
                .withImported(List.of(TestCalls.table(price)))
                .cost(new BillableCall(
                        TestCalls.call(called), from == null ? TestCalls.TODAY : from, Usage.of(300_000, 0), null));

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
    }

    private static PriceTable history(String versions) {
        return new PriceTable(Arrays.stream(versions.split(" ", -1))
                .map(version -> version.split("@", -1))
                .map(parts -> TestCalls.price(
                        "heron",
                        null,
                        parts.length > 1 ? start(parts[1]).toString() : null,
                        Integer.parseInt(parts[0])))
                .toList());
    }

    private static Instant start(String month) {
        return Instant.parse("2026-" + month + "-01T00:00:00Z");
    }

    private static Cost cost(Pricer pricer, String month) {
        return pricer.cost(new BillableCall(TestCalls.call("heron"), start(month), Usage.of(1_000_000, 0), null));
    }
}
