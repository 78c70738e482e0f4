package io.spanledger.store.sql;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.RowSet;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.StreamSupport;

/** Runs {@link Sql} on the reactive client, for code that must not block. Nothing is sent before a subscription. */
public final class Reactive {
    private Reactive() {}

    public static Uni<List<Row>> rows(SqlClient client, Sql sql) {
        return list(client, sql, row -> row);
    }

    public static <T> Uni<List<T>> list(SqlClient client, Sql sql, Function<Row, T> reader) {
        return run(client, sql)
                .map(rows -> StreamSupport.stream(rows.spliterator(), false)
                        .map(reader)
                        .toList());
    }

    public static <T> Uni<Optional<T>> first(SqlClient client, Sql sql, Function<Row, T> reader) {
        return list(client, sql, reader).map(values -> values.stream().findFirst());
    }

    /** Gives the number of rows that were changed. */
    public static Uni<Integer> execute(SqlClient client, Sql sql) {
        return run(client, sql).map(RowSet::rowCount);
    }

    private static Uni<RowSet<Row>> run(SqlClient client, Sql sql) {
        Sql.Rendered rendered = sql.numbered();
        return client.preparedQuery(rendered.text()).execute(ReactiveValues.tuple(rendered));
    }
}
