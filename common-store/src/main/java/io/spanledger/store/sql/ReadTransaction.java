package io.spanledger.store.sql;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Cursor;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.PreparedStatement;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;

/** The database at one moment, so that all that is read agrees. */
public final class ReadTransaction implements AutoCloseable {
    /** The database's own limit gives the clearer error, so it comes first. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final int PORTION = 2_000;

    /**
     * A plan for any values expects a fixed share of each table, and in a large one would start workers for a few rows.
     * It would also have every chunk of a hypertable in it, so TimescaleDB goes on planning each time.
     */
    private static final String PLAN_ONCE = """
        SELECT set_config('plan_cache_mode', 'force_generic_plan', true), set_config('enable_seqscan', 'off', true),
               set_config('max_parallel_workers_per_gather', '0', true)
        WHERE current_setting('timescaledb.license', true) IS NULL""";

    private static final String PLAN_EACH = """
        SET LOCAL plan_cache_mode TO DEFAULT; SET LOCAL enable_seqscan TO DEFAULT;
        SET LOCAL max_parallel_workers_per_gather TO DEFAULT""";

    private final Duration limit;
    private final SqlConnection connection;
    private CompletableFuture<?> preparation;
    private boolean plansOnce;

    /** A caller who stops reading loses the connection after the query time limit. */
    ReadTransaction(Pool database, Duration limit) {
        this.limit = limit;
        connection = database.getConnection().await().indefinitely();
        preparation = send(
                "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL idle_in_transaction_session_timeout = '"
                        + limit.toSeconds() + "s'");
    }

    public List<Row> rows(Sql sql) {
        return rows(sql, false);
    }

    /** For a statement that needs the same indexes whatever its values are. Planning costs more than running it. */
    public List<Row> rowsByOnePlan(Sql sql) {
        return rows(sql, true);
    }

    private List<Row> rows(Sql sql, boolean once) {
        plan(once);
        List<Row> rows = rows(connection, sql, limit);
        await(Uni.createFrom().completionStage(preparation));
        return rows;
    }

    private void plan(boolean once) {
        if (once != plansOnce) {
            plansOnce = once;
            preparation = CompletableFuture.allOf(preparation, send(once ? PLAN_ONCE : PLAN_EACH));
        }
    }

    /** The next statement follows without waiting, and the connection keeps their order. */
    private CompletableFuture<?> send(String statements) {
        return connection.query(statements).execute().subscribeAsCompletionStage();
    }

    /** For a result of any size. Says whether it came to the end within the time limit. */
    public boolean forEach(Sql sql, Consumer<Row> action) {
        long begun = System.nanoTime();
        plan(false);
        await(Uni.createFrom().completionStage(preparation));
        Sql.Rendered rendered = sql.numbered();
        PreparedStatement statement = await(connection.prepare(rendered.text()));
        try {
            Cursor cursor = statement.cursor(ReactiveValues.tuple(rendered));
            do {
                await(cursor.read(PORTION)).forEach(action);
            } while (cursor.hasMore() && System.nanoTime() - begun < limit.toNanos());
            return !cursor.hasMore();
        } finally {
            statement.close().subscribe().with(done -> {}, broken -> {});
        }
    }

    static List<Row> rows(SqlClient client, Sql sql, Duration limit) {
        return later(client, sql).await().atMost(limit.plus(GRACE));
    }

    static Uni<List<Row>> later(SqlClient client, Sql sql) {
        Sql.Rendered rendered = sql.numbered();
        return client.preparedQuery(rendered.text())
                .execute(ReactiveValues.tuple(rendered))
                .map(rows -> StreamSupport.stream(rows.spliterator(), false).toList());
    }

    private <T> T await(Uni<T> answer) {
        return answer.await().atMost(limit.plus(GRACE));
    }

    /** Does not wait. A connection that fails here is broken, and the pool drops it. */
    @Override
    public void close() {
        connection
                .query("ROLLBACK")
                .execute()
                .eventually(connection::close)
                .subscribe()
                .with(done -> {}, broken -> {});
    }
}
