package io.spanledger.model.invoice.match;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.pricing.names.BilledNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Pairs the lines of one day's reports with the ledger's calls. */
public final class ChargeMatcher {
    /** Its amount for a model includes the model's searches. */
    private static final String WITHOUT_SEARCH_LINES = "openrouter";

    private final Map<String, String> modelKeys = new HashMap<>();

    /** Takes what the ledger has of that provider on that day. */
    public List<ReconciledCharge> match(DayReports reports, @Nullable String projectId, List<RecordedUsage> calls) {
        Map<Charge, ComparedCharge> charges = new TreeMap<>();
        reports.lines()
                .forEach((kind, lines) -> lines.forEach(line -> charges.merge(
                        key(line.charge()),
                        kind == ReportKind.COST
                                ? new ComparedCharge(List.of(line), List.of(), List.of())
                                : new ComparedCharge(List.of(), List.of(line), List.of()),
                        ComparedCharge::plus)));
        for (RecordedUsage call : calls) {
            Charge charge = call.charge();
            if (charge.type() == Charge.Type.WEB_SEARCH) {
                // The ledger names the model that searched.
                charge = reports.provider().equals(WITHOUT_SEARCH_LINES)
                        ? Charge.model(charge.name())
                        : Charge.WEB_SEARCH;
            }
            charges.merge(key(charge), new ComparedCharge(List.of(), List.of(), List.of(call)), ComparedCharge::plus);
        }
        poolUnitemized(charges, reports.has(ReportKind.COST));
        List<ReconciledCharge> rows = new ArrayList<>();
        charges.forEach((key, compared) -> {
            Charge charge = key.type() == Charge.Type.MODEL ? Charge.model(compared.name()) : key;
            boolean hasCosts = reports.has(ReportKind.COST);
            if (compared.wasTraced()
                    || (hasCosts
                            ? compared.billed().signum() != 0
                            : !compared.billedQuantities().isZero())) {
                rows.add(new ReconciledCharge(
                        reports.date(),
                        reports.provider(),
                        projectId,
                        charge,
                        hasCosts,
                        compared,
                        new CauseFinder(reports, charge, compared).find()));
            }
        });
        return rows;
    }

    /** A line that names no model stands for all that has no line of its own. */
    private static void poolUnitemized(Map<Charge, ComparedCharge> charges, boolean hasCosts) {
        ComparedCharge pool = charges.get(Charge.UNITEMIZED);
        if (pool == null) {
            return;
        }
        boolean someItemized = charges.entrySet().stream()
                .anyMatch(entry -> entry.getKey().type() == Charge.Type.MODEL
                        && !entry.getValue().costs().isEmpty());
        if (someItemized) {
            // Counts without a model are those of the itemized models too.
            pool = new ComparedCharge(pool.costs(), List.of(), pool.calls());
        }
        if (hasCosts ? pool.billed().signum() != 0 : !pool.usage().isEmpty()) {
            for (Charge key : List.copyOf(charges.keySet())) {
                ComparedCharge other = requireNonNull(charges.get(key));
                if (!key.equals(Charge.UNITEMIZED) && (hasCosts ? other.costs() : other.usage()).isEmpty()) {
                    // A count of searches would make the counts of tokens unknown.
                    pool = pool.plus(
                            key.equals(Charge.WEB_SEARCH)
                                    ? new ComparedCharge(List.of(), List.of(), other.calls())
                                    : other);
                    charges.remove(key);
                }
            }
        }
        charges.put(Charge.UNITEMIZED, pool);
    }

    private Charge key(Charge charge) {
        return charge.type() == Charge.Type.MODEL
                ? Charge.model(modelKeys.computeIfAbsent(charge.name(), BilledNames::modelKey))
                : charge;
    }
}
