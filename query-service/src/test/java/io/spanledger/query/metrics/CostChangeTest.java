package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.change.CostEffects;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.usage.TokenType;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.write.ExpiredDataRemover;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CostChangeTest extends AnalysisTestBase {
    private static final Instant NOW = TODAY.plus(Duration.ofHours(12));
    private static final Instant BEFORE = NOW.minus(Duration.ofDays(1));
    private static final String SEARCHES = "gen_ai.usage.web_search_requests";

    private final List<Span.Builder> planted = new ArrayList<>();

    @Test
    void moreOfTheSameCallsIsVolume() throws Exception {
        for (Instant time : List.of(BEFORE, NOW, NOW, NOW)) {
            plant(2, time, GPT, 100_000, 10_000, READ, 40_000);
            plant(1, time, SONNET, 100_000, 10_000, SEARCHES, 2);
        }
        assertThat(effects()).isEqualTo("volume 2.14");
    }

    @Test
    void longerCallsAreTokensPerCallWhetherOrNotTheCachedPartGrows() throws Exception {
        plant(2, BEFORE, GPT, 100_000, 10_000, READ, 40_000);
        plant(2, NOW, GPT, 200_000, 10_000, READ, 80_000);
        plant(1, BEFORE, SONNET, 100_000, 10_000, READ, 50_000, SEARCHES, 1);
        plant(1, NOW, SONNET, 150_000, 30_000, READ, 50_000, SEARCHES, 1);
        assertThat(effects()).isEqualTo("tokens_per_call 0.85");
    }

    @Test
    void moreFeesForEachCallAreNotAnotherPrice() throws Exception {
        plant(1, BEFORE, SONNET, 100_000, 10_000);
        plant(1, NOW, SONNET, 100_000, 10_000, SEARCHES, 7);
        assertThat(effects()).isEqualTo("tokens_per_call 0.07");
    }

    @Test
    void callsThatMoveAmongOldNewAndVanishedModelsAreModelMix() throws Exception {
        plant(3, BEFORE, GPT, 100_000, 10_000);
        plant(1, BEFORE, MINI, 100_000, 10_000);
        plant(1, NOW, GPT, 100_000, 10_000);
        plant(3, NOW, SONNET, 100_000, 10_000);
        assertThat(effects()).isEqualTo("model_mix 0.629");
    }

    @Test
    void cachingThatStartsOrStopsIsCaching() throws Exception {
        plant(2, BEFORE, GPT, 100_000, 10_000, READ, 80_000);
        plant(2, NOW, GPT, 100_000, 10_000);
        plant(1, BEFORE, SONNET, 100_000, 10_000);
        plant(1, NOW, SONNET, 100_000, 10_000, READ, 50_000, WRITE, 20_000);
        assertThat(effects()).isEqualTo("caching 0.08");
    }

    @Test
    void otherRatesArePriceEvenIfOnlyThatOfTheCacheChanges() throws Exception {
        setPrice(GPT, "2.5", "0.25", "10");
        setPrice(MINI, "1", "0.5", "2");
        for (Instant time : List.of(BEFORE, NOW)) {
            plant(2, time, GPT, 100_000, 10_000, READ, 80_000);
            plant(1, time, MINI, 100_000, 10_000);
        }
        assertThat(effects()).isEqualTo("price -0.061");
    }

    @Test
    void aDiscountIsPrice() throws Exception {
        discountFromToday(20);
        plant(2, BEFORE, SONNET, 100_000, 10_000, READ, 50_000, WRITE, 20_000, SEARCHES, 2);
        plant(2, NOW, SONNET, 100_000, 10_000, READ, 50_000, WRITE, 20_000, SEARCHES, 2);
        assertThat(effects()).isEqualTo("price -0.14");
    }

    @Test
    void aModelThatGainsAPriceIsPrice() throws Exception {
        setPrice("our-own", "1", "0.5", "2");
        plant(2, BEFORE, "our-own", 100_000, 10_000, READ, 20_000);
        plant(2, NOW, "our-own", 100_000, 10_000, READ, 20_000);
        assertThat(effects()).isEqualTo("price 0.22");
    }

    @Test
    void sentCostsFollowTheirTokensAndTheirRates() throws Exception {
        plant(1, BEFORE, "our-own", 90_000, 10_000, READ, 30_000, "gen_ai.usage.cost", 1.0);
        plant(2, NOW, "our-own", 180_000, 20_000, READ, 60_000, "gen_ai.usage.cost", 3.0);
        assertThat(effects()).isEqualTo("volume 1, tokens_per_call 2, price 2");
    }

    @Test
    void unpricedCallsAndFreeFailuresExplainNothingAndAreCounted() throws Exception {
        plant(1, BEFORE, GPT, 100_000, 10_000);
        plant(1, NOW, GPT, 100_000, 10_000);
        plant(3, NOW, "nobody-knows", 100_000, 10_000);
        planted.add(TestTrace.failed(call(NOW, GPT, 0, 0, "session.id", "s")));

        assertThat(effects()).isEmpty();
        assertThat(change(List.of()).current().unpricedCalls()).isEqualTo(3);
        assertThat(change(List.of()).current().requestCount()).isEqualTo(5);
    }

    @Test
    void allIsVolumeWhenThePeriodBeforeIsEmpty() throws Exception {
        assertThat(change(List.of()).drivers()).isEmpty();
        plant(2, NOW, GPT, 100_000, 10_000);
        assertThat(effects()).isEqualTo("volume 0.7");
        assertThat(change(List.of()).percentage()).isNull();
    }

    @Test
    void aPeriodWhoseCallsHaveExpiredIsNamed() throws Exception {
        plant(2, BEFORE, GPT, 100_000, 10_000);
        db.write(project, Instant.now(), planted);
        assertThat(change(List.of()).warnings()).isEmpty();

        new ExpiredDataRemover(db.dataSource(), project).removeCalls(TODAY);

        assertThat(change(List.of()).warnings())
                .singleElement()
                .asString()
                .startsWith("Retention has removed the calls");
    }

    @Test
    void allIsVolumeWhenThePeriodIsEmpty() throws Exception {
        plant(2, BEFORE, GPT, 100_000, 10_000);
        assertThat(effects()).isEqualTo("volume -0.7");
    }

    @Test
    void theEffectsOfAnyTrafficAddUpToTheDifference() throws Exception {
        Random random = new Random(7);
        for (int i = 0; i < 120; i++) {
            int input = 1 + random.nextInt(300_000);
            plant(
                    1,
                    random.nextInt(3) == 0 ? BEFORE : NOW,
                    List.of(GPT, MINI, SONNET, "nobody-knows").get(random.nextInt(4)),
                    input,
                    random.nextInt(9_999),
                    READ,
                    random.nextInt(2) * random.nextInt(input),
                    SEARCHES,
                    random.nextInt(2),
                    "gen_ai.usage.cost",
                    random.nextInt(5) == 0 ? random.nextDouble() : 0);
        }
        assertThat(effects()).contains("volume", "tokens_per_call", "model_mix", "caching", "price");
    }

    @Test
    void theDriversAreTheValuesThatMovedMostWithTheNarrowestFirst() throws Exception {
        for (Instant time : List.of(BEFORE, NOW)) {
            plant(2, time, GPT, 100_000, 10_000, "user.id", "ann", "team", "red");
            plant(1, time, MINI, 100_000, 10_000, "team", "blue");
        }
        plant(3, NOW, GPT, 100_000, 10_000, "user.id", "bob", "team", "red");
        plant(1, BEFORE, MINI, 100_000, 10_000, "user.id", "cy", "team", "blue");
        plant(1, NOW, MINI, 200_000, 20_000, "team", "blue");
        db.write(project, Instant.now(), planted);

        assertThat(drivers(List.of()))
                .containsExactly(
                        "user bob 1.05",
                        "model " + GPT + " 1.05",
                        "team red 1.05",
                        "user cy -0.021",
                        "model " + MINI + " 0.021",
                        "team blue 0.021");
        assertThat(drivers(List.of(Dimension.USER)))
                .containsExactly("user bob 1.05", "user null 0.042", "user cy -0.021");
    }

    private void plant(int count, Instant time, String model, long input, long output, Object... more) {
        for (int i = 0; i < count; i++) {
            planted.add(
                    call(time, model, input, output, more).addAllAttributes(TestTrace.attributes("session.id", "s")));
        }
    }

    private void setPrice(String model, String input, String read, String output) {
        Map<TokenType, BigDecimal> rates = Map.of(
                TokenType.INPUT, new BigDecimal(input),
                TokenType.CACHE_READ, new BigDecimal(read),
                TokenType.OUTPUT, new BigDecimal(output));
        new PriceStore(db.pool())
                .set(project, new Price(model, null, TODAY, rates, List.of()))
                .await()
                .indefinitely();
    }

    private CostChange change(List<Dimension> by) throws Exception {
        return read(Map.of(), selected -> CostChange.read(selected, by, 20));
    }

    private List<String> drivers(List<Dimension> by) throws Exception {
        return change(by).drivers().stream()
                .map(driver -> driver.dimension() + " " + driver.value() + " " + driver.difference())
                .toList();
    }

    /** Those that are not 0. It checks their sum, and that the ledger gives the same as the rollups. */
    private String effects() throws Exception {
        db.write(project, Instant.now(), planted);
        CostChange change = change(List.of());
        CostEffects effects = change.effects();
        List<String> names = List.of("volume", "tokens_per_call", "model_mix", "caching", "price");
        List<BigDecimal> amounts = List.of(
                effects.volume(), effects.tokensPerCall(), effects.modelMix(), effects.caching(), effects.price());
        assertThat(amounts.stream().reduce(BigDecimal.ZERO, BigDecimal::add)).isEqualByComparingTo(change.difference());
        assertThat(read(Map.of(Dimension.SESSION, List.of("s")), selected -> CostChange.read(selected, List.of(), 20))
                        .effects())
                .isEqualTo(effects);
        return Stream.of(0, 1, 2, 3, 4)
                .filter(i -> amounts.get(i).signum() != 0)
                .map(i -> names.get(i) + " " + amounts.get(i))
                .collect(Collectors.joining(", "));
    }
}
