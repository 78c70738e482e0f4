package io.spanledger.store.analysis;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.ReadTransaction;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says so while the tool calls, errors and signals of some traces are missing or out of date. */
public final class DiagnosticsWarnings {
    private static final Set<Field> DIAGNOSTICS = Stream.of("signals", "tool", "failed_tool", "error_group")
            .map(TraceFields::named)
            .collect(Collectors.toSet());

    private static final String INCOMPLETE =
            "Some traces are still being checked for tool calls, errors and signals, because they are large and have just"
                    + " grown, or were stored by an earlier release. This result may be incomplete until that has finished.";

    private DiagnosticsWarnings() {}

    /** For a query of traces that filters by any of those. */
    public static List<String> of(Query query, ReadTransaction transaction, Rights rights) {
        return Collections.disjoint(query.filter().fields(), DIAGNOSTICS)
                ? List.of()
                : of(query.projectId(), new StepRange(null, null), transaction, rights);
    }

    public static List<String> of(
            @Nullable String projectId, StepRange range, ReadTransaction transaction, Rights rights) {
        Filter waiting = Filter.all(Filter.equal(TraceFields.named("signals_incomplete"), true), range.traces());
        long count = transaction
                .rows(Planner.count(TraceFields.TABLE, projectId, waiting, 1, rights))
                .get(0)
                .getLong(0);
        return count == 0 ? List.of() : List.of(INCOMPLETE);
    }
}
