package io.spanledger.model.invoice;

import java.math.BigDecimal;

/**
 * The sum of a report's rows for one charge on one day.
 *
 * @param amount 0 in a usage report
 * @param rounding the most by which the report's rounding can have moved the amount
 * @param billedElsewhere what the same calls cost at a provider that the user pays directly
 */
public record ReportLine(
        Charge charge, BigDecimal amount, BigDecimal rounding, BigDecimal billedElsewhere, Quantities quantities) {
    public static ReportLine ofCost(Charge charge, BigDecimal amount, Quantities quantities) {
        return new ReportLine(charge, amount, BigDecimal.ZERO, BigDecimal.ZERO, quantities);
    }

    public static ReportLine ofUsage(Charge charge, Quantities quantities) {
        return ofCost(charge, BigDecimal.ZERO, quantities);
    }

    public ReportLine withRounding(BigDecimal most) {
        return new ReportLine(charge, amount, most, billedElsewhere, quantities);
    }

    public ReportLine withBilledElsewhere(BigDecimal elsewhere) {
        return new ReportLine(charge, amount, rounding, elsewhere, quantities);
    }

    public ReportLine plus(ReportLine other) {
        return new ReportLine(
                charge,
                amount.add(other.amount),
                rounding.add(other.rounding),
                billedElsewhere.add(other.billedElsewhere),
                quantities.plusWhereKnown(other.quantities));
    }
}
