package io.spanledger.store.sql;

import io.quarkus.arc.InjectableInstance;
import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * The database's replica, if there is one. It answers only once it has all that the primary had committed when the
 * question came: streams, pulls and the cache rely on never reading an older state.
 */
@Singleton
public class Replica {
    private static final Duration PATIENCE = Duration.ofMillis(250);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final @Nullable Pool pool;
    private volatile long retryAt = System.nanoTime();

    @Inject
    Replica(
            @ReactiveDataSource("replica") InjectableInstance<Pool> configured,
            @ConfigProperty(name = "spanledger.db-read-url") Optional<String> url) {
        pool = url.isPresent() ? configured.get() : null;
    }

    /** None. */
    public Replica() {
        pool = null;
    }

    /** The primary stands in for a replica that lags or is away. */
    Pool or(Pool primary) {
        if (pool == null || System.nanoTime() - retryAt < 0) {
            return primary;
        }
        Pool replica = pool;
        try {
            return ReadTransaction.later(primary, Sql.positioned("SELECT pg_current_wal_flush_lsn()::text"))
                    .chain(position -> ReadTransaction.later(
                                    replica,
                                    Sql.positioned(
                                            "SELECT WHERE NOT pg_is_in_recovery() OR pg_last_wal_replay_lsn() >= $1::text::pg_lsn",
                                            position.get(0).getString(0)))
                            .repeat()
                            .withDelay(Duration.ofMillis(2))
                            .atMost(100)
                            .filter(caughtUp -> !caughtUp.isEmpty())
                            .toUni()
                            .onItem()
                            .ifNull()
                            .fail())
                    .replaceWith(replica)
                    .await()
                    .atMost(PATIENCE);
        } catch (RuntimeException behind) {
            retryAt = System.nanoTime() + PAUSE.toNanos();
            return primary;
        }
    }
}
