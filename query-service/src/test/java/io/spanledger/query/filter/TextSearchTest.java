package io.spanledger.query.filter;

import static io.spanledger.store.testing.SqlSnapshots.assertSnapshot;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextSearchTest {
    @Test
    void aSearchOfTracesAsksTheIndexFirst() throws IOException {
        Filter filter = new TextSearch("rain", "search").inTraces(List.of(TraceFields.ALL_OUTPUTS), true);
        Query query = Query.of(TraceFields.TABLE, List.of(), "shop", filter, List.of(Sort.down(TraceFields.START)), 51);

        assertSnapshot("trace-search", Planner.rows(query, Rights.EVERYTHING));
    }
}
