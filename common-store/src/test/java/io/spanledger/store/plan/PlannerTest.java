package io.spanledger.store.plan;

import static io.spanledger.store.testing.SqlSnapshots.assertSnapshot;

import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Aggregation;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
    void hiddenFieldsAreNullAndMetadataLosesWhatIsHidden() throws IOException {
        Rights rights = new Rights(
                Role.ADMIN,
                null,
                List.of("shop", "blog"),
                Set.of(HiddenData.INPUT, HiddenData.COST),
                RateLimitTier.ENTERPRISE);
        List<Field> fields = List.of(TraceFields.COST, TraceFields.INPUT, TraceFields.METADATA);
        Filter filter = Filter.all(
                Filter.equal(TraceFields.METADATA.member("n", FieldType.BOOLEAN), true),
                new Filter.Has(SpanFields.TABLE, new Filter.IsSet(SpanFields.METADATA.member("tier", FieldType.TEXT))));

        assertSnapshot(
                "trace-hidden", Planner.rows(Query.of(TraceFields.TABLE, fields, null, filter, NEWEST, 51), rights));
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

    private static Sql rows(Query query) {
        return Planner.rows(query, Rights.EVERYTHING);
    }
}
