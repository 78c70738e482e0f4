package io.spanledger.query.price;

import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a price can have rates for, and what can change them. */
public record PriceUnits(List<BillingUnit> units, List<BillingModifier> modifiers) {
    static final PriceUnits DECLARED = new PriceUnits(
            Units.ALL.stream().map(BillingUnit::of).toList(),
            Units.MODIFIERS.stream().map(BillingModifier::of).toList());

    public record BillingUnit(
            String name,
            String label,

            @Schema(description = "The quantity for which price lists quote a rate. A rate in per_unit is for one.")
            long per,

            @Schema(description = "Whether its rate is in per_million, and not in per_unit.")
            boolean token,

            @Schema(description = "The token type whose rate it pays if it has none.") @Nullable
            String partOf) {
        static BillingUnit of(Unit unit) {
            TokenType type = unit.tokenType();
            TokenType whole = type != null && unit.isTokenType() ? type.whole() : type;
            return new BillingUnit(
                    unit.name(), unit.label(), unit.per(), unit.isTokenType(), whole == null ? null : whole.key());
        }
    }

    public record BillingModifier(
            String name,
            String label,

            @Schema(description = "Those that built-in prices have rules for. A price may name others.")
            List<String> values) {
        static BillingModifier of(Modifier modifier) {
            return new BillingModifier(
                    modifier.name(),
                    modifier.label(),
                    BuiltinPrices.INSTANCE.table().prices().stream()
                            .flatMap(price -> price.modifiers().stream())
                            .map(rule -> rule.when().get(modifier.name()))
                            .filter(Objects::nonNull)
                            .distinct()
                            .sorted()
                            .toList());
        }
    }
}
