package io.spanledger.query.price;

import io.spanledger.model.pricing.lists.PriceFile;
import java.util.List;

/** What became of a price list. */
public record PriceImport(String format, int imported, List<SkippedPrice> skipped) {
    public record SkippedPrice(String entry, String reason) {}

    static PriceImport of(PriceFile file) {
        return new PriceImport(
                file.format().key(),
                file.prices().size(),
                file.skipped().stream()
                        .map(one -> new SkippedPrice(one.entry(), one.reason()))
                        .toList());
    }
}
