package io.spanledger.query.invoice;

import io.spanledger.model.invoice.match.Cause;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "What providers billed and what the ledger recorded, on the UTC days that cost reports cover.")
public record Reconciliation(
        @Schema(description = "The start of the first UTC day.")
        Instant from,

        @Schema(description = "The end of the last UTC day.")
        Instant to,

        BigDecimal billed,
        BigDecimal recorded,
        @Schema(description = "Billed less recorded.") BigDecimal difference,

        @Schema(description = "The calls of the compared days that have no cost in `recorded`.")
        long unpricedCalls,

        @Schema(description = "The calls whose cost in `recorded` is an estimate.")
        long estimatedCalls,

        @Schema(description = "The difference by cause. These add up to `difference`.")
        List<CauseTotal> causes,

        @Schema(
                description =
                        "The days that no report covers, for at least one provider that has reports. They are not in the totals.")
        List<LocalDate> uncoveredDays,

        @Schema(
                description =
                        "The days that have a usage report and no cost report. They have rows, and are not in the totals.")
        List<LocalDate> usageOnlyDays,

        @Schema(description = "The ledger's cost that is not in `recorded`, because no cost report covers it.")
        List<UncomparedCost> notCompared,

        List<String> warnings,
        List<ReconciliationRow> rows) {
    public record CauseTotal(Cause cause, int rows, BigDecimal difference) {}

    public record UncomparedCost(String provider, BigDecimal recorded) {}
}
