package io.spanledger.query.price;

import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.lists.PriceFile;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What became of a price list. */
public record PriceImport(
        String format,
        int imported,
        List<SkippedPrice> skipped,

        @Schema(description = "The imported prices that are not used, since the built-in table has newer ones.")
        List<OutdatedPrice> outdated) {
    public record OutdatedPrice(String model, @Nullable String provider) {}

    public record SkippedPrice(String entry, String reason) {}

    static PriceImport of(PriceFile file, List<Price> outdated) {
        return new PriceImport(
                file.format().key(),
                file.prices().size(),
                file.skipped().stream()
                        .map(one -> new SkippedPrice(one.entry(), one.reason()))
                        .toList(),
                outdated.stream()
                        .map(price -> new OutdatedPrice(price.model(), price.provider()))
                        .toList());
    }
}
