package io.spanledger.query.langfuse.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.plan.Measure;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.CallsWithoutTraces;
import io.spanledger.store.totals.TimeWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says why the costs of some groups may not be what was billed. */
final class CostWarnings {
    private CostWarnings() {}

    /** The two measures that a grouping must end with. */
    static Stream<Measure> measures(MetricsView view) {
        return view.doubts().stream().map(calls -> new Measure(calls, Aggregation.SUM));
    }

    static List<String> of(Snapshot snapshot, String project, TimeWindow range, List<List<JsonNode>> groups) {
        List<String> warnings = new ArrayList<>();
        long unpriced = sum(groups, 2);
        long estimated = sum(groups, 1);
        if (unpriced > 0) {
            warnings.add("Calls without a price are missing from these costs: " + unpriced + ".");
        }
        if (estimated > 0) {
            warnings.add("These costs include calls whose cost is an estimate (" + estimated + ").");
        }
        if (CallsWithoutTraces.exist(snapshot.transaction(), project, range)) {
            warnings.add("Traces of this time range were deleted or have expired. Their costs are missing here,"
                    + " and are still in /api/v1/costs/summary.");
        }
        return warnings;
    }

    private static long sum(List<List<JsonNode>> groups, int fromEnd) {
        return groups.stream()
                .mapToLong(group -> group.get(group.size() - fromEnd).longValue())
                .sum();
    }
}
