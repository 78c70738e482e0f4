package io.spanledger.store.plan;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.filter.Filter;
import java.util.List;

/** Measures over the rows of one project, for each combination of some fields. A list counts once for each element. */
public record Grouping(Table table, String projectId, Filter filter, List<Field> dimensions, List<Measure> measures) {}
