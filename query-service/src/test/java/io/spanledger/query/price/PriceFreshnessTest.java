package io.spanledger.query.price;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.store.price.PriceStore;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceFreshnessTest {
    /** Days are counted from the date of the built-in table. */
    @ParameterizedTest
    @CsvSource({
        "60, , false, BUILTIN, 60, ",
        "61, , false, BUILTIN, 61, import a current list",
        "61, -5, true, BUILTIN, 61, import a current list",
        "61, 50, false, IMPORT, 11, ",
        "200, 50, true, URL, 150, the job price-list"
    })
    void theNewestListIsStaleAfterSixtyDays(
            int today,
            Integer loaded,
            boolean fetched,
            PriceFreshness.PriceListSource source,
            long age,
            String remedy) {
        PriceFreshness freshness = PriceFreshness.of(
                Optional.ofNullable(loaded).map(day -> new PriceStore.LoadedList(noon(day), fetched)), noon(today));

        assertThat(freshness.source()).isEqualTo(source);
        assertThat(freshness.ageDays()).isEqualTo(age);
        assertThat(freshness.stale()).isEqualTo(remedy != null);
        if (remedy == null) {
            assertThat(freshness.warning()).isNull();
        } else {
            assertThat(freshness.warning()).contains(age + " days old", remedy);
        }
    }

    private static Instant noon(int day) {
        return BuiltinPrices.INSTANCE.asOf().plusDays(day).atTime(12, 0).toInstant(ZoneOffset.UTC);
    }
}
