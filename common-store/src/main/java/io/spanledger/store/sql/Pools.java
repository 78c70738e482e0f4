package io.spanledger.store.sql;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.pgclient.PgBuilder;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnectOptions;
import jakarta.inject.Singleton;
import java.util.List;

/** Lets each connection keep long statements prepared, and so keep their plans. Quarkus has no setting for it. */
@Singleton
class Pools implements PgPoolCreator {
    private static final int LONGEST_STATEMENT = 12_000;

    /** A plan takes up to some hundred kilobytes of the database's memory. */
    private static final int STATEMENTS = 48;

    @Override
    public Pool create(Input input) {
        List<SqlConnectOptions> servers = input.pgConnectOptionsList().stream()
                .<SqlConnectOptions>map(server -> server.setPreparedStatementCacheSqlLimit(LONGEST_STATEMENT)
                        .setPreparedStatementCacheMaxSize(STATEMENTS))
                .toList();
        return PgBuilder.pool()
                .using(input.vertx())
                .with(input.poolOptions())
                .connectingTo(servers)
                .build();
    }

    /** The same for the replica. */
    @Singleton
    @ReactiveDataSource("replica")
    static class OfReplica extends Pools {}
}
