package io.spanledger.model.invoice.match;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides why one charge differs, and says so in words. */
final class CauseFinder {
    private static final BigDecimal TOLERANCE = new BigDecimal("0.005");
    private static final List<Quantity> TOTALS =
            List.of(Quantity.INPUT_TOKENS, Quantity.OUTPUT_TOKENS, Quantity.WEB_SEARCHES);
    private static final List<Quantity> CACHE = List.of(Quantity.CACHE_READ_TOKENS, Quantity.CACHE_WRITE_TOKENS);

    private final DayReports reports;
    private final Charge charge;
    private final ComparedCharge compared;
    private final BigDecimal billed;
    private final BigDecimal recorded;
    private final Quantities counted;
    private final Quantities traced;

    CauseFinder(DayReports reports, Charge charge, ComparedCharge compared) {
        this.reports = reports;
        this.charge = charge;
        this.compared = compared;
        billed = compared.billed();
        recorded = compared.recorded();
        counted = compared.billedQuantities();
        traced = compared.recordedQuantities();
    }

    Diagnosis find() {
        if (!reports.has(ReportKind.COST)) {
            return withoutAmounts();
        }
        if (!compared.wasTraced()) {
            return withoutCalls();
        }
        if (compared.costs().isEmpty() && counted.isZero()) {
            return Diagnosis.of(Cause.NOT_BILLED, "These calls were traced, and the report has no line for them.");
        }
        if (agree(billed, recorded, compared.rounding())) {
            return Diagnosis.of(Cause.MATCHED, "The amounts agree within 0.5% or the report's rounding.");
        }
        BigDecimal elsewhere = compared.billedElsewhere();
        if (elsewhere.signum() > 0 && agree(billed.add(elsewhere), recorded, compared.rounding())) {
            return Diagnosis.of(
                    Cause.NOT_BILLED, "These calls used your own key, so the model's provider bills the difference.");
        }
        return countDifference().orElseGet(this::withEqualCounts);
    }

    private Diagnosis withoutAmounts() {
        if (compared.usage().isEmpty() && charge.type() == Charge.Type.MODEL && reports.has(usageKind())) {
            return Diagnosis.of(
                    Cause.NOT_BILLED, "These calls were traced, and the usage report has no line for them.");
        }
        return countDifference()
                .orElseGet(() -> Diagnosis.needs(
                        ReportKind.COST, "A usage report has no amounts. Import the cost report of this day."));
    }

    private Diagnosis withoutCalls() {
        return switch (charge.type()) {
            case OTHER -> Diagnosis.of(Cause.OTHER_CHARGE, "This charge is not for model calls.");
            case WEB_SEARCH -> Diagnosis.of(Cause.OTHER_CHARGE, "No traced call reports a web search.");
            case MODEL ->
                Diagnosis.of(Cause.UNTRACED_USAGE, "The provider billed this model, and no call to it was traced.");
            case UNITEMIZED -> countDifference().orElseGet(this::unitemized);
        };
    }

    /** Calls that failed are traced and mostly not counted, so fewer requests alone mean nothing. */
    private Optional<Diagnosis> countDifference() {
        Optional<Quantity> more = Stream.concat(TOTALS.stream(), Stream.of(Quantity.REQUESTS))
                .filter(quantity -> compare(quantity) > 0)
                .findFirst();
        Optional<Quantity> fewer =
                TOTALS.stream().filter(quantity -> compare(quantity) < 0).findFirst();
        int sign = reports.has(ReportKind.COST) ? billed.compareTo(recorded) : 0;
        if (more.isPresent() && (sign >= 0 || fewer.isEmpty())) {
            return Optional.of(Diagnosis.of(
                    Cause.UNTRACED_USAGE,
                    counts(more.get()) + (sign < 0 ? " It still billed less, so a price differs too." : "")));
        }
        // A usage report may have only some of the models behind an amount that is not itemized.
        return fewer.filter(quantity -> charge.type() != Charge.Type.UNITEMIZED)
                .map(quantity -> Diagnosis.of(
                        Cause.NOT_BILLED,
                        counts(quantity) + (sign > 0 ? " It still billed more, so a price differs too." : "")));
    }

    private Diagnosis withEqualCounts() {
        if (charge.type() == Charge.Type.UNITEMIZED) {
            return unitemized();
        }
        if (compared.costs().isEmpty()) {
            return Diagnosis.of(
                    Cause.NOT_BILLED,
                    "The usage report has these calls, and the cost report does not. They were free, or are billed apart.");
        }
        if (TOTALS.stream().noneMatch(counted::has)) {
            return withoutCounts();
        }
        Optional<Quantity> cache =
                CACHE.stream().filter(quantity -> compare(quantity) != 0).findFirst();
        if (cache.isPresent()) {
            return Diagnosis.of(
                    Cause.UNEXPLAINED,
                    counts(cache.get()) + " The other counts agree. Check that the sender exports cache counts.");
        }
        if (compared.unpricedCalls() > 0 || recorded.signum() == 0) {
            return Diagnosis.of(
                    Cause.PRICE_DIFFERENCE, "The counts agree, but some of the calls have no price in the ledger.");
        }
        BigDecimal discount =
                Money.plain(recorded.subtract(billed).movePointRight(2).divide(recorded, 2, RoundingMode.HALF_EVEN));
        String explanation =
                "The counts agree, and the provider billed " + discount.abs().toPlainString() + "% "
                        + (discount.signum() > 0 ? "less" : "more") + " than was recorded.";
        return new Diagnosis(Cause.PRICE_DIFFERENCE, explanation, discount, null);
    }

    private Diagnosis unitemized() {
        return Diagnosis.needs(
                ReportKind.COST,
                "The report does not say which models this amount is for. "
                        + switch (reports.provider()) {
                            case "openai" -> "Import the cost report grouped by line_item.";
                            case "anthropic" -> "Import the cost report grouped by description.";
                            default -> "A cost report whose descriptions name the models would tell.";
                        });
    }

    private Diagnosis withoutCounts() {
        String start = "The cost report has no counts to compare. ";
        boolean openAi = reports.provider().equals("openai");
        if (openAi && charge.type() == Charge.Type.WEB_SEARCH) {
            return Diagnosis.needs(ReportKind.COST, start + "Import the cost report with its quantity column.");
        }
        if (!openAi && !reports.provider().equals("anthropic")) {
            return Diagnosis.needs(ReportKind.COST, start + "A cost report with the quantities in tokens would tell.");
        }
        ReportKind kind = usageKind();
        String report = kind == ReportKind.USAGE ? "usage report" : "usage report of embeddings";
        return Diagnosis.needs(
                kind,
                start
                        + (reports.has(kind)
                                ? "The " + report
                                        + " would tell, but has no line for this. Check that it is grouped by model."
                                : "Import the " + report + " of this day, grouped by model."));
    }

    private ReportKind usageKind() {
        return reports.provider().equals("openai") && charge.name().contains("embedding")
                ? ReportKind.EMBEDDINGS_USAGE
                : ReportKind.USAGE;
    }

    /** Above 0 if the provider counted more than was traced. 0 if the counts agree, or the provider's is unknown. */
    private int compare(Quantity quantity) {
        BigDecimal theirs = BigDecimal.valueOf(counted.get(quantity));
        BigDecimal ours = BigDecimal.valueOf(traced.get(quantity));
        return !counted.has(quantity) || agree(theirs, ours, BigDecimal.ZERO) ? 0 : theirs.compareTo(ours);
    }

    private String counts(Quantity quantity) {
        return String.format(
                Locale.ROOT,
                "The provider counted %,d %s, and %,d were traced.",
                counted.get(quantity),
                quantity.words(),
                traced.get(quantity));
    }

    private static boolean agree(BigDecimal theirs, BigDecimal ours, BigDecimal rounding) {
        BigDecimal allowed = theirs.abs().max(ours.abs()).multiply(TOLERANCE).max(rounding);
        return theirs.subtract(ours).abs().compareTo(allowed) <= 0;
    }
}
