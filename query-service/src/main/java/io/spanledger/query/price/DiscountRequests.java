package io.spanledger.query.price;

import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.JsonOnly;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The requests about discounts. */
public final class DiscountRequests {
    private static final String PERCENT = "must be a percentage from 0 to 100";

    private DiscountRequests() {}

    @Needs({Grant.READ_PRICES, Grant.READ_COSTS})
    public record ListDiscounts(
            @Schema(description = "Only the discounts that hold in this project.") @Nullable
            String projectId) {}

    @Needs(Grant.MANAGE_PRICES)
    @From(From.Source.BODY)
    @JsonOnly
    @Schema(examples = "{\"percent\": 15, \"provider\": \"mistral\", \"valid_from\": \"2026-01-01\"}")
    public record AddDiscount(
            @Schema(
                    description =
                            "How much is taken off: 15 is 15%. With 0, it makes an exception to a wider discount.")
            @DecimalMin(value = "0", message = PERCENT)
            @DecimalMax(value = "100", message = PERCENT)
            BigDecimal percent,

            @Schema(description = "Who bills the calls. By default, anyone.")
            @Size(min = 1, max = ModelName.MAX_LENGTH)
            @Nullable
            String provider,

            @Schema(description = "A name without a date includes the model's dated versions. By default, all models.")
            @Size(min = 1, max = ModelName.MAX_LENGTH)
            @Nullable
            String model,

            @Schema(description = "One project. By default, all projects of the server.") @Nullable
            String projectId,

            @Schema(description = "The first moment at which it holds.") @Nullable
            Instant validFrom,

            @Schema(description = "The first moment at which it no longer holds.") @Nullable
            Instant validTo) {}

    @Needs(Grant.MANAGE_PRICES)
    @From(From.Source.PATH)
    public record DeleteDiscount(@InPath String id) {}
}
