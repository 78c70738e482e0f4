package io.spanledger.retention.dimension;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.retention.JobTestBase;
import io.spanledger.retention.rollup.RollupRefresher;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.project.BackfillProgress;
import io.spanledger.store.reread.Rereader;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.spanledger.store.write.ExpiredDataRemover;
import io.spanledger.store.write.TraceEraser;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DimensionBackfillTest extends JobTestBase {
    private static final String CUSTOMERS =
            "SELECT coalesce(dimensions ->> 'customer', '-') FROM calls WHERE :project ORDER BY start_time";

    /** Every column of the ledger but those that the job may write. */
    private static final String BILL = """
        SELECT (to_jsonb(c) - '{version,backfill_version,version_before_backfill,fingerprint,dimensions,service,agent_name,trace_name,prompt_name,prompt_version}'::text[])::text
        FROM calls c WHERE :project ORDER BY start_time""";

    private final Instant start = Instant.now()
            .minus(Duration.ofDays(20))
            .truncatedTo(ChronoUnit.DAYS)
            .plusSeconds(3_600);

    @Test
    void aNewDimensionIsFilledInWithoutChangingAnAmount() throws Exception {
        write(0, "acme");
        write(1, "O'Neil, \"Inc\"");
        db.write(project, trace(2).chat(1, 0, 1000, 100));
        // No price gives this amount, so pricing the calls again would show.
        change("UPDATE calls SET cost = 7, input_cost = 7 WHERE :project");
        run(new RollupRefresher(db.dataSource(), unthrottled()));
        compress();
        List<String> bill = db.column(BILL, project);
        long version = db.number("SELECT max(version) FROM calls WHERE :project", project);

        db.defineDimension(project, "customer", "app.customer");
        assertThat(progress()).isEqualTo(new BackfillProgress(0, null));
        assertThat(Stream.of("customer", "team").map(this::isIncomplete)).containsExactly(true, false);
        run(job());

        assertThat(db.column(CUSTOMERS, project)).containsExactly("acme", "O'Neil, \"Inc\"", "-");
        assertThat(db.column(CUSTOMERS.replace("calls", "traces"), project)).isEqualTo(db.column(CUSTOMERS, project));
        assertThat(db.column(BILL, project)).isEqualTo(bill);
        assertThat(db.column("SELECT version > " + version + " FROM calls WHERE :project ORDER BY start_time", project))
                .containsExactly("t", "t", "f");
        assertThat(progress()).isNull();
        assertThat(isIncomplete("customer")).isFalse();
        assertThat(costs("customer")).containsExactly("O'Neil, \"Inc\" 7", "acme 7", "null 7");
        run(new RollupRefresher(db.dataSource(), unthrottled()));
        assertThat(count("calls_by_dimension", project)).isEqualTo(3);
        assertThat(costs("customer")).containsExactly("O'Neil, \"Inc\" 7", "acme 7", "null 7");
    }

    @Test
    void aDimensionThatExpiredTracesNeverGotStaysIncompleteForTheirTime() throws Exception {
        db.defineDimension(project, "plan", "app.plan");
        write(0, "acme");
        new ExpiredDataRemover(db.dataSource(), project).removeTraces(start.plusSeconds(60));

        db.projects()
                .setDimensions(
                        project,
                        List.of(
                                new OwnDimension("plan", List.of("app.plan")),
                                new OwnDimension("customer", List.of("app.customer"))))
                .await()
                .indefinitely();
        run(job());

        assertThat(Stream.of("customer", "plan").map(this::isIncomplete)).containsExactly(true, false);
    }

    @Test
    void aValueIsRedactedAlsoIfItsSpanCameBeforeRedactionWasOn() throws Exception {
        write(0, "ann@example.com");
        db.projects().update(project, null, null, RedactionMode.ALL).await().indefinitely();

        db.defineDimension(project, "customer", "app.customer");
        run(job());

        assertThat(db.column(CUSTOMERS, project)).singleElement().asString().matches("email_\\p{XDigit}+");
    }

    @Test
    void aLateSpanKeepsWhatWasFilledIn() throws Exception {
        TestTrace trace = write(0, "acme");
        db.defineDimension(project, "customer", "app.customer");
        run(job());

        db.write(project, trace.chat(3, 1, 500, 50));

        assertThat(db.column(CUSTOMERS, project)).containsExactly("acme", "acme");
    }

    @Test
    void anotherProcessGoesOnWhereOneStopped() throws Exception {
        db.write(
                project,
                Instant.now(),
                IntStream.range(0, 501)
                        .mapToObj(i -> trace(i).chat(1, 0, 10, 1, "app.customer", "c" + i))
                        .toList());
        db.defineDimension(project, "customer", "app.customer");
        AtomicInteger steps = new AtomicInteger();

        run(new DimensionBackfill(db.dataSource(), new IngestLagThrottle(() -> steps.getAndIncrement() * 1_000L)));

        assertThat(progress()).isEqualTo(new BackfillProgress(500, 501L));
        assertThat(db.column(CUSTOMERS, project)).startsWith("-", "c1").endsWith("c500");
        run(job());
        assertThat(db.column(CUSTOMERS, project)).startsWith("c0").doesNotContain("-");
    }

    @Test
    void callsWhoseSpansHaveExpiredKeepTheirValuesThroughAChangeAndARemoval() throws Exception {
        db.defineDimension(project, "customer", "app.customer");
        TestTrace expired = write(0, "gone");
        TestTrace partly = write(1, "half");
        write(2, "acme");
        change("DELETE FROM traces WHERE :project AND trace_id = '" + expired.uuid() + "'");
        change("DELETE FROM spans WHERE :project AND (trace_id = '" + expired.uuid() + "' OR trace_id = '"
                + partly.uuid() + "' AND span_id = 1)");

        db.defineDimension(project, "customer", "app.plan");
        run(job());
        assertThat(db.column(CUSTOMERS, project)).containsExactly("gone", "half", "pro");

        db.projects().setDimensions(project, List.of()).await().indefinitely();
        run(job());
        assertThat(db.column("SELECT dimensions IS NULL FROM calls WHERE :project ORDER BY start_time", project))
                .containsExactly("f", "f", "t");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCallTakesItsValueFromTheGatewaysTrace(boolean definedFirst) throws Exception {
        if (definedFirst) {
            db.defineDimension(project, "customer", "app.customer");
        }
        TestTrace application = trace(0);
        db.write(project, application.chat(1, 0, 1000, 100, "gen_ai.response.id", "r1"));
        db.write(project, trace(0).gatewayCall(1, "r1", false, "app.customer", "acme"));
        if (!definedFirst) {
            db.defineDimension(project, "customer", "app.customer");
            run(job());
        }

        assertThat(db.column(CUSTOMERS, project)).containsExactly("acme");
        db.write(project, application.span(2, 1, "late"));
        assertThat(db.column(CUSTOMERS, project)).containsExactly("acme");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCallThatIsALogRecordHasAValue(boolean definedFirst) throws Exception {
        if (definedFirst) {
            db.defineDimension(project, "customer", "app.customer");
        }
        ExportLogsServiceRequest.Builder logs = ExportLogsServiceRequest.newBuilder();
        logs.addResourceLogsBuilder()
                .addScopeLogsBuilder()
                .addLogRecordsBuilder()
                .setTimeUnixNano(Times.nanos(start))
                .setEventName("gen_ai.client.inference.operation.details")
                .addAllAttributes(
                        trace(0).chat(1, 0, 1000, 100, "app.customer", "acme").getAttributesList());
        db.write(project, logs.build());
        if (!definedFirst) {
            db.defineDimension(project, "customer", "app.customer");
            run(job());
        }

        assertThat(db.column(CUSTOMERS, project)).containsExactly("acme");
    }

    @Test
    void callsOfTheFirstReleaseGetTheBuiltInDimensionsAlsoDuringARollout() throws Exception {
        String origins = "SELECT concat_ws(' ', service, agent_name, trace_name) FROM calls WHERE :project";
        for (int round = 0; round < 2; round++) {
            String trace = " AND trace_id = '" + write(-round, "acme").uuid() + "'";
            assertThat(db.column(origins, project)).containsOnly("test support checkout");
            change("UPDATE calls SET service = NULL, agent_name = NULL, trace_name = NULL WHERE :project" + trace);
            change("UPDATE spans SET service = NULL WHERE :project" + trace);
            List<String> versions = db.column("SELECT version FROM traces WHERE :project ORDER BY 1", project);

            run(job());

            assertThat(db.column(origins, project)).containsOnly("test support checkout");
            assertThat(db.column("SELECT version FROM traces WHERE :project ORDER BY 1", project))
                    .isEqualTo(versions);
        }
        List<String> pass = db.column("SELECT id FROM dimension_backfills WHERE :project", project);
        run(job());
        assertThat(db.column("SELECT id FROM dimension_backfills WHERE :project", project))
                .isEqualTo(pass);
    }

    @Test
    void totalsStayRightWhenTheFirstReleaseClearsTheStaleMarks() throws Exception {
        db.defineDimension(project, "customer", "app.customer");
        write(0, "acme");

        change("DELETE FROM stale_totals WHERE :project");

        assertThat(costs("customer")).containsExactly("acme 0.0035");
        assertThat(costs("agent")).containsExactly("support 0.0035");
        run(new RollupRefresher(db.dataSource(), unthrottled()));
        assertThat(count("stale_totals", project) + count("unrefreshed_days", project))
                .isZero();
        assertThat(costs("customer")).containsExactly("acme 0.0035");
        assertThat(costs("service_tier")).containsExactly("standard 0.0035");
    }

    @Test
    void readingSpansAgainAndDeletingATraceBothKeepTheValues() throws Exception {
        db.defineDimension(project, "customer", "app.customer");
        TestTrace trace = write(0, "acme");

        new Rereader(db.dataSource()).reread(db.projectKey(project), start, start.plusSeconds(60));
        new TraceEraser(db.dataSource()).erase(project, List.of(trace.uuid()), List.of());

        assertThat(costs("customer")).containsExactly("acme 0.0035");
        assertThat(costs("trace_name")).containsExactly("null 0.0035");
    }

    private static DimensionBackfill job() {
        return new DimensionBackfill(db.dataSource(), unthrottled());
    }

    private TestTrace trace(int second) {
        return new TestTrace(start.plusSeconds(second));
    }

    private TestTrace write(int second, String customer) throws Exception {
        TestTrace trace = trace(second);
        db.write(
                project,
                trace.span(
                        1, 0, "checkout", "app.customer", customer, "app.plan", "pro", "gen_ai.agent.name", "support"),
                trace.chat(2, 1, 1000, 100));
        return trace;
    }

    private void change(String statement) throws SQLException {
        db.execute(Sql.of(statement).with("project", Sql.of("project = :key").with("key", db.projectKey(project))));
    }

    private void compress() throws SQLException {
        if (edition == Edition.TIMESCALEDB) {
            assertThat(db.column(Sql.of("""
                SELECT compress_chunk(chunk) FROM unnest(ARRAY['calls', 'spans']) name, show_chunks(name::regclass) chunk"""))).hasSizeGreaterThan(1);
        }
    }

    private BackfillProgress progress() {
        return db.projects().find(project).await().indefinitely().orElseThrow().backfill();
    }

    private boolean isIncomplete(String name) {
        List<Integer> projects = List.of(db.database()
                .rows(Sql.of("SELECT key FROM projects WHERE id = :id").with("id", project))
                .get(0)
                .getInteger(0));
        Filter filter = Dimension.filter(Map.of(Dimension.valueOf(name), List.of("acme")));
        try (ReadTransaction transaction = db.database().read()) {
            Totals totals = new Totals(transaction, Rights.EVERYTHING);
            totals.total(AggregateQuery.of(
                    new CallFilter(projects, new TimeWindow(start, Instant.now()), filter), Statistic.COST));
            return totals.lacksDimensionValues(projects);
        }
    }

    private List<String> costs(String name) throws SQLException {
        Dimension by = Dimension.valueOf(name);
        CallFilter calls = new CallFilter(
                List.of(db.projectKey(project)),
                new TimeWindow(start.minus(Duration.ofDays(2)), start.plus(Duration.ofDays(2))),
                Filter.all());
        try (ReadTransaction transaction = db.database().read()) {
            return new Totals(transaction, Rights.EVERYTHING)
                            .groups(AggregateQuery.of(calls, Statistic.COST, Statistic.unnamed(by))
                                    .by(List.of(by)))
                            .stream()
                            .map(row -> row.key(by) + " "
                                    + row.total(Statistic.COST).toPlainString())
                            .sorted()
                            .toList();
        }
    }
}
