package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.agroal.api.AgroalDataSource;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.SpanReader;
import io.spanledger.retention.expire.RetentionJob;
import io.spanledger.retention.expire.RetentionSettings;
import io.spanledger.retention.index.TextIndexer;
import io.spanledger.retention.reprice.RepricingJob;
import io.spanledger.retention.rollup.RollupRefresher;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.price.RepricingStore;
import io.spanledger.store.project.ProjectStore;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.vertx.mutiny.sqlclient.Pool;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The test database, with the query service's readers and the retention service's workers. */
final class Store extends TestDatabase {
    final AgroalDataSource jdbc = dataSource();
    final Pool pool = pool();
    final Database sql = database();
    final ProjectStore projects = projects();

    Store(String serverUrl) throws SQLException {
        super(serverUrl);
    }

    /** The trace's fields by their native names, less those that say where and when it was written. */
    ObjectNode summary(String project, TestTrace trace) {
        Query query = traceQuery(project, trace);
        ResultRow row = run(query).get(0);
        ObjectNode fields = Json.object();
        query.fields().forEach(field -> fields.set(field.name(Api.NATIVE), row.json(field)));
        return fields.without(List.of("project_id", "created_at", "updated_at"));
    }

    /** The stored spans, without their ids. */
    List<Span> spans(String project, TestTrace trace) throws IOException {
        List<Span> spans = new ArrayList<>();
        try (Snapshot snapshot = snapshot()) {
            SpanReader.readTrace(
                    snapshot,
                    snapshot.run(traceQuery(project, trace)).get(0),
                    List.of(),
                    Filter.all(),
                    span -> spans.add(span.sent().span()));
        }
        return spans;
    }

    private static Query traceQuery(String project, TestTrace trace) {
        return Query.of(
                TraceFields.TABLE,
                TraceFields.TABLE.shownIn(Api.NATIVE),
                project,
                Filter.equal(TraceFields.ID, trace.uuid()),
                List.of(),
                1);
    }

    Snapshot snapshot() {
        return new Snapshot(sql.read(), Rights.EVERYTHING);
    }

    List<ResultRow> run(Query query) {
        try (Snapshot snapshot = snapshot()) {
            return snapshot.run(query);
        }
    }

    /** The names of the traces that have the words. */
    List<String> search(String project, String words) {
        Filter filter = new TextSearch(words, "search").inTraces(TextSearch.ALL_OF_TRACE, true);
        return run(Query.of(TraceFields.TABLE, List.of(), project, filter, List.of(Sort.up(TraceFields.NAME)), 100))
                .stream()
                .map(row -> row.text(TraceFields.NAME))
                .toList();
    }

    static void runOnce(Job job) throws Exception {
        assertThat(JobRun.once(job, Clock.systemUTC())).isEmpty();
    }

    void index() throws Exception {
        while (number("SELECT count(*) FROM trace_contents, text_index WHERE version >= position", "") > 0) {
            runOnce(new TextIndexer(jdbc, new IngestLagThrottle(() -> 0)));
        }
    }

    void rollUp() throws Exception {
        runOnce(new RollupRefresher(jdbc, new IngestLagThrottle(() -> 0)));
    }

    void retain() throws Exception {
        column("INSERT INTO retention_runs DEFAULT VALUES RETURNING id", "");
        runOnce(new RetentionJob(jdbc, new Defaults(400, 7, 90)));
    }

    void reprice(String project, String model) throws Exception {
        new PriceStore(pool)
                .set(
                        project,
                        new Price(
                                model,
                                null,
                                null,
                                Map.of(TokenType.INPUT, BigDecimal.ONE, TokenType.OUTPUT, BigDecimal.TEN),
                                List.of()))
                .await()
                .indefinitely();
        new RepricingStore(pool).request(project, null, null).await().indefinitely();
        runOnce(new RepricingJob(jdbc));
    }

    CallFilter calls(String project, TimeWindow during) throws SQLException {
        return new CallFilter(
                List.of((int)
                        number("SELECT key FROM (SELECT key, key AS project FROM projects) p WHERE :project", project)),
                during,
                Filter.all());
    }

    List<AggregateRow> totals(AggregateQuery query) {
        try (ReadTransaction transaction = sql.read()) {
            return new Totals(transaction, Rights.EVERYTHING).groups(query);
        }
    }

    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays) implements RetentionSettings {}
}
