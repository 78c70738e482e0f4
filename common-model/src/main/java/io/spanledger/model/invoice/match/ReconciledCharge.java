package io.spanledger.model.invoice.match;

import io.spanledger.model.invoice.Charge;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of a reconciliation.
 *
 * @param projectId that of the reports; null if they are for all projects
 * @param hasCostReport false on a day that only a usage report covers, whose billed amount is unknown
 */
public record ReconciledCharge(
        LocalDate date,
        String provider,
        @Nullable String projectId,
        Charge charge,
        boolean hasCostReport,
        ComparedCharge compared,
        Diagnosis diagnosis) {}
