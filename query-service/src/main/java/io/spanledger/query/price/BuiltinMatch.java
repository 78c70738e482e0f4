package io.spanledger.query.price;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What the built-in table says about a model's name. */
public record BuiltinMatch(
        @Schema(description = "The price in force now. Null if the table has none.") @Nullable
        PriceView price) {}
