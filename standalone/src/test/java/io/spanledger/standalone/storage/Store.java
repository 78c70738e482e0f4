package io.spanledger.standalone.storage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalPropertiesReader;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.ingest.normalize.BatchContents;
import io.spanledger.ingest.normalize.LogNormalizer;
import io.spanledger.ingest.normalize.MetricNormalizer;
import io.spanledger.ingest.normalize.Normalizer;
import io.spanledger.ingest.normalize.SpanNormalizer;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.wire.ExportRequest;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.Signal;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.SpanReader;
import io.spanledger.retention.expire.RetentionSettings;
import io.spanledger.retention.expire.RetentionWorker;
import io.spanledger.retention.index.TextIndexer;
import io.spanledger.retention.reprice.RepricingWorker;
import io.spanledger.retention.rollup.RollupRefresher;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.standalone.rig.ScratchDatabase;
import io.spanledger.standalone.rig.TestTrace;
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
import io.spanledger.store.sql.Replica;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.spanledger.store.write.LogWriter;
import io.spanledger.store.write.MetricWriter;
import io.spanledger.store.write.ReceivedItem;
import io.spanledger.store.write.RejectedItem;
import io.spanledger.store.write.SignalWriter;
import io.spanledger.store.write.SpanRecord;
import io.spanledger.store.write.TraceWriter;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.PoolOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.flywaydb.core.Flyway;

/** The real writer and readers on a migrated scratch database, without Kafka or HTTP around them. */
final class Store implements AutoCloseable {
    static final int MAX_SPANS_IN_TRACE = 500;

    final AgroalDataSource jdbc;
    final Pool pool;
    final Database sql;
    final ProjectStore projects;

    private final ScratchDatabase database;
    private final Vertx vertx = Vertx.vertx();
    private final TraceWriter writer;
    private final AtomicInteger projectCount = new AtomicInteger();

    Store(String serverUrl) throws SQLException {
        database = new ScratchDatabase(serverUrl);
        DatabaseUrl url = DatabaseUrl.parse(database.url());
        jdbc = AgroalDataSource.from(new AgroalPropertiesReader()
                .readProperties(Map.of(
                        "jdbcUrl",
                        url.jdbc(),
                        "principal",
                        url.user(),
                        "credential",
                        url.password(),
                        "maxSize",
                        "16")));
        migrate();
        pool = Pool.pool(
                vertx,
                PgConnectOptions.fromUri(url.reactive()).setUser(url.user()).setPassword(url.password()),
                new PoolOptions());
        projects = new ProjectStore(pool);
        sql = new Database(pool, new Replica(), 30);
        writer = new TraceWriter(jdbc, MAX_SPANS_IN_TRACE);
    }

    void migrate() {
        Flyway.configure().dataSource(jdbc).load().migrate();
    }

    String newProject() {
        String id = "project-" + projectCount.incrementAndGet();
        projects.create(id, id, 30, RedactionMode.OFF).await().indefinitely();
        return id;
    }

    List<RejectedItem<SpanRecord>> write(String project, Span.Builder... spans) throws Exception {
        return write(project, Instant.now(), List.of(spans));
    }

    List<RejectedItem<SpanRecord>> write(String project, Instant receivedAt, List<Span.Builder> spans)
            throws Exception {
        return write(
                project,
                receivedAt,
                TestTrace.request(spans).toByteString(),
                Signal.TRACES,
                new SpanNormalizer(),
                writer);
    }

    void write(String project, ExportLogsServiceRequest logs) throws Exception {
        write(project, Instant.now(), logs.toByteString(), Signal.LOGS, new LogNormalizer(), new LogWriter(jdbc));
    }

    void write(String project, ExportMetricsServiceRequest metrics) throws Exception {
        write(
                project,
                Instant.now(),
                metrics.toByteString(),
                Signal.METRICS,
                new MetricNormalizer(),
                new MetricWriter(jdbc));
    }

    private static <R extends ReceivedItem> List<RejectedItem<R>> write(
            String project,
            Instant receivedAt,
            ByteString request,
            Signal signal,
            Normalizer<R> normalizer,
            SignalWriter<R> to)
            throws Exception {
        List<Item> items = new ArrayList<>();
        ExportRequest.forEachItem(request, signal, ItemLimits.DEFAULT, items::add);
        BatchContents contents = new BatchContents();
        List<R> records = new ArrayList<>();
        for (Item item : items) {
            records.add(normalizer.normalize(item, Times.nanos(receivedAt), Redaction.NONE, contents));
        }
        return to.write(project, records, contents.pieces());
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

    /** The first column of a query, as text. In it, {@code :project} stands for the condition on the project. */
    List<String> column(String sql, String project) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Connection connection = jdbc.getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql.replace(
                        ":project", "project IN (SELECT key FROM projects WHERE id = '" + project + "')"))) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }

    long number(String sql, String project) throws SQLException {
        return Long.parseLong(column(sql, project).get(0));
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

    void index() throws SQLException {
        while (number("SELECT count(*) FROM trace_contents, text_index WHERE version >= position", "") > 0) {
            TextIndexer.step(jdbc);
        }
    }

    void rollUp() throws SQLException {
        boolean more = true;
        while (more) {
            more = RollupRefresher.step(jdbc, Instant.now());
        }
    }

    /** All chunks, where there are any. */
    void compress() throws SQLException {
        if (number("SELECT count(*) FROM pg_extension WHERE extname = 'timescaledb'", "") > 0) {
            column(
                    "SELECT compress_chunk(show_chunks(name)) FROM unnest('{spans,calls,logs,metric_points}'::regclass[]) name",
                    "");
        }
    }

    void retain() throws SQLException {
        column("INSERT INTO retention_runs DEFAULT VALUES RETURNING id", "");
        new RetentionWorker(jdbc, new Defaults(400, 7, 90)).work(Instant.now());
    }

    void reprice(String project, String model) throws SQLException {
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
        new RepricingWorker(jdbc).work();
    }

    CallFilter calls(String project, TimeWindow during) throws SQLException {
        return new CallFilter(
                List.of((int)
                        number("SELECT key FROM (SELECT key, key AS project FROM projects) p WHERE :project", project)),
                during,
                Map.of());
    }

    List<AggregateRow> totals(AggregateQuery query) {
        try (ReadTransaction transaction = sql.read()) {
            return new Totals(transaction).groups(query);
        }
    }

    @Override
    public void close() throws SQLException {
        jdbc.close();
        pool.closeAndAwait();
        vertx.closeAndAwait();
        database.close();
    }

    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays) implements RetentionSettings {}
}
