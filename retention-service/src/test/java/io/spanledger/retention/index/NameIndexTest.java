package io.spanledger.retention.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.search.SearchTerm;
import io.spanledger.retention.JobTestBase;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestTrace;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NameIndexTest extends JobTestBase {
    @Test
    void theIndexHasTheNamesOfATraceAndOfSpansThatComeLater() throws Exception {
        TestTrace trace = new TestTrace();
        db.write(project, trace.span(1, 0, "root", "langfuse.trace.name", "nightly reconciliation"));
        index();
        assertThat(List.of(candidates("reconciliation"), candidates("root"), candidates("ledgerdiff")))
                .containsExactly(1, 1, 0);

        db.write(project, trace.span(2, 1, "execute_tool ledgerdiff"));
        assertThat(candidates("ledgerdiff")).isOne();
        index();
        assertThat(List.of(candidates("ledgerdiff"), candidates("absent"))).containsExactly(1, 0);
    }

    @Test
    void theFiltersOfTheFirstReleaseGainTheNames() throws Exception {
        db.write(
                project,
                Instant.now(),
                IntStream.range(0, 600)
                        .mapToObj(i -> new TestTrace()
                                .chat(1, 0, 10, 1, "gen_ai.input.messages", "Why?")
                                .setName("ledgerdiff"))
                        .toList());
        index();
        db.compress();
        writeFiltersWithoutNames();
        assertThat(List.of(candidates("why"), candidates("ledgerdiff"))).containsExactly(600, 0);

        run(new WordBlockIndexer(db.dataSource(), unthrottled()));

        assertThat(List.of(candidates("why"), candidates("ledgerdiff"))).containsExactly(600, 600);
    }

    /** The filter that release 0.1.0 writes for the text "Why?". */
    private void writeFiltersWithoutNames() throws Exception {
        db.execute(Sql.of("UPDATE trace_words SET bits = :bits WHERE project = :key")
                .with("bits", HexFormat.of().parseHex("06000000400000408000"))
                .with("key", db.projectKey(project)));
    }

    private void index() throws Exception {
        run(new TextIndexer(db.dataSource(), unthrottled()));
    }

    private int candidates(String word) {
        Filter filter = new Filter.MayHaveTerms(TraceFields.ID, SearchTerm.parse(word));
        Query query = Query.of(TraceFields.TABLE, List.of(), project, filter, List.of(), 1000);
        return db.database().rows(Planner.rows(query, Rights.EVERYTHING)).size();
    }
}
