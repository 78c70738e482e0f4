package io.spanledger.model.invoice.match;

import io.spanledger.model.invoice.ReportKind;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The cause of a difference.
 *
 * @param impliedDiscount in percent of the recorded amount, and negative if more was billed
 * @param missingReport the kind of report that would tell the cause
 */
public record Diagnosis(
        Cause cause,
        String explanation,
        @Nullable BigDecimal impliedDiscount,
        @Nullable ReportKind missingReport) {
    static Diagnosis of(Cause cause, String explanation) {
        return new Diagnosis(cause, explanation, null, null);
    }

    static Diagnosis needs(ReportKind report, String explanation) {
        return new Diagnosis(Cause.UNEXPLAINED, explanation, null, report);
    }
}
