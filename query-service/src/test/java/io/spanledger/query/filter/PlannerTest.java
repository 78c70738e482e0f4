package io.spanledger.query.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.JoinedAggregate;
import io.spanledger.store.plan.Measure;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Aggregation;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The SQL is kept in {@code src/test/snapshots}. After a deliberate change, run with {@code -Dsnapshots=update}. */
class PlannerTest {
    private static final List<Sort> NEWEST = List.of(Sort.down(TraceFields.START));
    private static final UUID TRACE = new UUID(1, 2);

    @Test
    void aList() throws IOException {
        assertSnapshot(
                "trace-list",
                rows(Query.of(
                        TraceFields.TABLE, TraceFields.TABLE.shownIn(Api.NATIVE), null, Filter.all(), NEWEST, 51)));
    }

    @Test
    void aLaterPageWithFilters() throws IOException {
        Filter filter = Filter.all(
                Filter.equal(TraceFields.SESSION, "'; DROP TABLE traces; --"),
                new Filter.Any(List.of(
                        new Filter.Compare(TraceFields.COST, Filter.Operator.AT_LEAST, new BigDecimal("0.5")),
                        new Filter.Not(new Filter.AnyOf(TraceFields.TAGS, List.of("a", "b"))))),
                new Filter.Matches(
                        TraceFields.METADATA.member("o'clock", FieldType.TEXT), Filter.Mode.CONTAINS, "100%"));
        Cursor cursor = new Cursor(List.of(Optional.of(Instant.EPOCH), Optional.of(TRACE), Optional.of("shop")));
        assertSnapshot(
                "trace-page",
                rows(Query.of(TraceFields.TABLE, List.of(), "shop", filter, NEWEST, 51)
                        .after(cursor)));
    }

    @Test
    void aTextSearch() throws IOException {
        Filter filter = new TextSearch("rain", "search").inTraces(List.of(TraceFields.ALL_OUTPUTS), true);
        assertSnapshot("trace-search", rows(Query.of(TraceFields.TABLE, List.of(), "shop", filter, NEWEST, 51)));
    }

    @Test
    void otherTablesAreJoinedOnlyWhenTheyAreNeeded() throws IOException {
        List<Sort> order = List.of(Sort.down(SpanFields.START));
        assertSnapshot(
                "span-names",
                rows(Query.of(SpanFields.TABLE, List.of(SpanFields.NAME), "shop", Filter.all(), order, 8)));
        assertSnapshot(
                "spans",
                rows(Query.of(
                        SpanFields.TABLE, SpanFields.TABLE.shownIn(Api.LANGFUSE), "shop", Filter.all(), order, 8)));
    }

    @Test
    void eachGroupingOfTheRollupsIsOneCte() throws IOException {
        List<Measure> measures = List.of(
                new Measure(SpanFields.COST, Aggregation.SUM), new Measure(SpanFields.DURATION, Aggregation.P95));
        JoinedAggregate byTrace = new JoinedAggregate(
                1, new Grouping(SpanFields.TABLE, "shop", Filter.all(), List.of(SpanFields.TRACE_ID), measures));
        JoinedAggregate byModel = new JoinedAggregate(
                2, new Grouping(SpanFields.TABLE, "shop", Filter.all(), List.of(SpanFields.MODEL), measures));
        List<Field> fields = Stream.of(byTrace, byModel)
                .flatMap(rollup -> rollup.columns().stream())
                .toList();
        assertSnapshot(
                "rollups",
                rows(Query.of(SpanFields.TABLE, fields, "shop", Filter.all(), List.of(Sort.down(SpanFields.START)), 8)
                        .with(List.of(byTrace, byModel))));
    }

    private static void assertSnapshot(String name, Sql sql) throws IOException {
        String text = sql.numbered().text() + "\n-- " + sql.numbered().parameters() + "\n";
        Path file = Path.of("src/test/snapshots", name + ".sql");
        if ("update".equals(System.getProperty("snapshots"))) {
            Files.writeString(file, text);
        }
        assertThat(text).isEqualTo(Files.readString(file));
    }

    private static Sql rows(Query query) {
        return Planner.rows(query, Rights.EVERYTHING);
    }
}
