package io.spanledger.store.filter;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestTrace;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The database and the predicate select the same random traces for the same random filters. */
class BackEndsAgreeTest {
    private static final int TRACES = 120;
    private static final int FILTERS = 1_500 * Integer.getInteger("mutations", 1);

    private static final Sql OVERWRITE = Sql.of("""
            UPDATE traces t SET (:columns) = (SELECT :columns FROM jsonb_populate_record(t, :values::jsonb))
            WHERE trace_id = :id""");

    private final TestDatabase db = TestDatabase.shared();
    private final RandomFilters random = new RandomFilters(16);

    @Test
    void onRandomTreesOverRandomRows() throws Exception {
        String project = writeTraces();
        try (ReadTransaction transaction = db.database().read()) {
            List<FieldValues> rows = read(transaction, project, RandomFilters.fields(), Filter.all());
            assertThat(rows).hasSize(TRACES);

            int selective = 0;
            for (int i = 0; i < FILTERS; i++) {
                Filter filter = random.filter(i % 4);
                Set<Object> bySql = ids(read(transaction, project, List.of(), filter).stream());
                Set<Object> inMemory = ids(rows.stream().filter(FilterPredicate.of(filter, Rights.EVERYTHING)));

                assertThat(inMemory)
                        .as(() -> Planner.count(TraceFields.TABLE, project, filter, 1, Rights.EVERYTHING)
                                .numbered()
                                .toString())
                        .isEqualTo(bySql);
                selective += bySql.isEmpty() || bySql.size() == TRACES ? 0 : 1;
            }
            assertThat(selective)
                    .as("filters that select some traces and not all")
                    .isGreaterThan(FILTERS / 2);
        }
    }

    private String writeTraces() throws Exception {
        String project = db.newProject();
        List<TestTrace> traces = Stream.generate(TestTrace::new).limit(TRACES).toList();
        db.write(
                project,
                Instant.now(),
                traces.stream().map(trace -> trace.span(1, 0, "root")).toList());
        for (TestTrace trace : traces) {
            ObjectNode values = random.trace();
            List<Sql> columns = values.propertyStream()
                    .map(column -> Sql.identifier(column.getKey()))
                    .toList();
            db.execute(OVERWRITE
                    .with("columns", Sql.join(", ", columns))
                    .with("values", Json.text(values))
                    .with("id", trace.uuid()));
        }
        return project;
    }

    private static List<FieldValues> read(
            ReadTransaction transaction, String project, List<Field> fields, Filter filter) {
        Query query = Query.of(TraceFields.TABLE, fields, project, filter, List.of(), 2 * TRACES);
        return transaction.rows(Planner.rows(query, Rights.EVERYTHING)).stream()
                .<FieldValues>map(
                        row -> field -> field.type().read(row, query.selected().indexOf(field)))
                .toList();
    }

    private static Set<Object> ids(Stream<FieldValues> rows) {
        return rows.map(row -> row.get(TraceFields.ID)).collect(toSet());
    }
}
