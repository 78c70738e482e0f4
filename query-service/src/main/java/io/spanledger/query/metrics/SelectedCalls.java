package io.spanledger.query.metrics;

import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.Totals;
import java.util.List;

/** The calls that a report is about, in one snapshot of the database. */
record SelectedCalls(ReadTransaction transaction, Rights rights, Totals totals, CallFilter calls) {
    AggregateQuery query(Statistic... statistics) {
        return AggregateQuery.of(calls, statistics);
    }

    AggregateRow total(List<Statistic> statistics) {
        return totals.total(AggregateQuery.of(calls, statistics));
    }

    TracesOfCalls traces() {
        return new TracesOfCalls(transaction, calls, rights);
    }
}
