package io.spanledger.query.invoice;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.match.Cause;
import io.spanledger.model.invoice.match.ComparedCharge;
import io.spanledger.model.invoice.match.Diagnosis;
import io.spanledger.model.invoice.match.ReconciledCharge;
import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "One model, or one other charge, on one UTC day.")
public record ReconciliationRow(
        LocalDate date,
        String provider,

        @Schema(description = "The project of the reports. Null if they are for all projects.") @Nullable
        String projectId,

        @Schema(description = "The ledger's name for it if it was traced. Null for a charge that is for no one model.")
        @Nullable
        String model,

        @Schema(description = "What a row without a model is for.") @Nullable
        String description,

        @Schema(description = "Null on a day without a cost report.") @Nullable
        BigDecimal billed,

        BigDecimal recorded,

        @Schema(description = "Billed less recorded. Null on a day without a cost report.") @Nullable
        BigDecimal difference,

        Cause cause,
        String explanation,

        @Schema(
                description =
                        "For a price difference, in percent of `recorded`. Negative if more was billed, and null if calls are unpriced.")
        @Nullable
        BigDecimal impliedDiscount,

        @Schema(description = "For an unexplained difference, the kind of report that would explain it.") @Nullable
        ReportKind missingReport,

        @Schema(
                description =
                        "The provider's counts, as far as its reports have them. The input tokens include the cache.")
        Map<String, Long> billedUsage,

        Map<String, Long> recordedUsage,
        long unpricedCalls,
        long estimatedCalls) {
    static ReconciliationRow of(ReconciledCharge row) {
        ComparedCharge compared = row.compared();
        Diagnosis diagnosis = row.diagnosis();
        String name = row.charge().name();
        boolean hasModel = row.charge().type() == Charge.Type.MODEL && !name.isEmpty();
        String description = switch (row.charge().type()) {
            case MODEL -> hasModel ? null : "Calls that name no model";
            case WEB_SEARCH -> "Web searches";
            case UNITEMIZED -> "Not itemized by model";
            case OTHER -> name;
        };
        return new ReconciliationRow(
                row.date(),
                row.provider(),
                row.projectId(),
                hasModel ? name : null,
                description,
                row.hasCostReport() ? Money.plain(compared.billed()) : null,
                Money.plain(compared.recorded()),
                row.hasCostReport() ? Money.plain(compared.billed().subtract(compared.recorded())) : null,
                diagnosis.cause(),
                diagnosis.explanation(),
                diagnosis.impliedDiscount(),
                diagnosis.missingReport(),
                compared.billedQuantities().byKey(),
                compared.recordedQuantities().byKey(),
                compared.unpricedCalls(),
                compared.estimatedCalls());
    }
}
