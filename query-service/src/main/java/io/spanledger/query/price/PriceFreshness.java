package io.spanledger.query.price;

import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.store.price.PriceStore;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How old the newest price list is. */
public record PriceFreshness(
        @Schema(description = "The date of the built-in table, or of the last import or fetch if that is later.")
        String date,

        long ageDays,

        @Schema(description = "Whether it is over 60 days old.")
        boolean stale,

        PriceListSource source,

        @Schema(description = "What to do about it. Null unless it is stale.") @Nullable
        String warning) {
    private static final int MAX_AGE_DAYS = 60;

    public enum PriceListSource {
        BUILTIN,
        IMPORT,
        URL
    }

    public static PriceFreshness of(Optional<PriceStore.LoadedList> newest, Instant now) {
        LocalDate builtin = BuiltinPrices.INSTANCE.asOf();
        return newest.filter(list -> !dayOf(list.at()).isBefore(builtin))
                .map(list -> of(dayOf(list.at()), list.fetched() ? PriceListSource.URL : PriceListSource.IMPORT, now))
                .orElseGet(() -> of(builtin, PriceListSource.BUILTIN, now));
    }

    private static PriceFreshness of(LocalDate date, PriceListSource source, Instant now) {
        long age = Math.max(0, ChronoUnit.DAYS.between(date, dayOf(now)));
        boolean stale = age > MAX_AGE_DAYS;
        String remedy = source == PriceListSource.URL
                ? "check SPANLEDGER_PRICES_URL and the job price-list"
                : "import a current list, or set SPANLEDGER_PRICES_URL";
        String warning = "The newest price list is " + age + " days old, so costs may be wrong: " + remedy + ".";
        return new PriceFreshness(date.toString(), age, stale, source, stale ? warning : null);
    }

    private static LocalDate dayOf(Instant moment) {
        return LocalDate.ofInstant(moment, ZoneOffset.UTC);
    }
}
