package io.spanledger.query.trace;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.pricing.Amounts;
import io.spanledger.model.pricing.LineItem;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import io.spanledger.model.usage.Usage;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.billing.BillingJson;
import io.spanledger.store.billing.StoredItems;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.SpanFields;
import java.math.BigDecimal;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a counted call cost. */
public record SpanCost(
        @JsonUnwrapped @FieldsOf(catalog = SpanFields.class, api = Api.NATIVE, group = "cost")
        CatalogRow fields,

        @Schema(
                description =
                        "The lines of the call's bill, which add up to its amount. Null if costs are hidden from the caller.")
        @Nullable
        List<CostItem> items) {
    public record CostItem(
            String unit,

            @Schema(description = "The unit's name for people.")
            String label,

            @Schema(description = "The model that it is for, which need not be that of the call.") @Nullable
            String model,

            BigDecimal quantity,

            @Schema(description = "US dollars for one. For a cost that the application sent, it may be an average.")
            BigDecimal rate,

            BigDecimal amount,

            @Schema(description = "The rate as price lists state it: US dollars for a quantity of quoted_per.")
            BigDecimal quotedRate,

            long quotedPer) {
        static CostItem of(LineItem item, @Nullable String modelOfCall) {
            Unit unit = Units.named(item.unit());
            return new CostItem(
                    item.unit(),
                    unit.label(),
                    item.model() != null ? item.model() : modelOfCall,
                    Money.plain(item.quantity()),
                    Money.plain(item.rate()),
                    Money.plain(item.amount()),
                    Money.plain(item.rate().multiply(BigDecimal.valueOf(unit.per()))),
                    unit.per());
        }
    }

    /** Takes the span's native fields too. Null if the span is no counted call. */
    static @Nullable SpanCost of(ResultRow row, CatalogRow span) {
        CatalogRow cost = span.group("cost");
        if (cost.json().isEmpty()) {
            return null;
        }
        if (!cost.json().hasNonNull("source")) {
            return new SpanCost(cost, null);
        }
        JsonNode usage = span.json().path("usage");
        Usage tokens = BillingJson.usage(cost.json().path("other_tokens"))
                .with(TokenType.CACHE_READ, usage.path("cache_read_tokens").asLong())
                .with(TokenType.CACHE_WRITE, usage.path("cache_write_tokens").asLong())
                .with(TokenType.REASONING, usage.path("reasoning_tokens").asLong())
                .with(TokenType.INPUT, usage.path("prompt_tokens").asLong())
                .with(TokenType.OUTPUT, usage.path("completion_tokens").asLong());
        Amounts amounts = Amounts.of(
                row.json(SpanFields.INPUT_COST).decimalValue(),
                row.json(SpanFields.OUTPUT_COST).decimalValue());
        String model = row.json(SpanFields.MODEL).textValue();
        return new SpanCost(
                cost,
                StoredItems.read(row.json(SpanFields.ITEMS), cost.json().path("per_million"), tokens, amounts).stream()
                        .map(item -> CostItem.of(item, model))
                        .toList());
    }
}
