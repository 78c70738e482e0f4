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
 * request came: streams, pulls and the cache rely on never reading an older state.
 */
@Singleton
public class Replica {
    private static final Duration MAX_CATCH_UP = Duration.ofMillis(250);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);

    private static final Sql FLUSHED_POSITION = Sql.of("SELECT pg_current_wal_flush_lsn()::text");
    private static final Sql HAS_REPLAYED =
            Sql.of("SELECT WHERE NOT pg_is_in_recovery() OR pg_last_wal_replay_lsn() >= :position::text::pg_lsn");

    private final @Nullable Pool pool;
    private volatile long retryAt = System.nanoTime();

    @Inject
    Replica(
            @ReactiveDataSource("replica") InjectableInstance<Pool> configured,
            @ConfigProperty(name = "spanledger.db-read-url") Optional<String> url) {
        pool = url.isPresent() ? configured.get() : null;
    }

    /** Stands for no replica. */
    public Replica() {
        pool = null;
    }

    /** Gives the primary while the replica lags or is down. */
    Pool poolOrElse(Pool primary) {
        if (pool == null || System.nanoTime() - retryAt < 0) {
            return primary;
        }
        Pool replica = pool;
        try {
            return Reactive.rows(primary, FLUSHED_POSITION)
                    .chain(flushed -> Reactive.rows(
                                    replica,
                                    HAS_REPLAYED.with("position", flushed.get(0).getString(0)))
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
                    .atMost(MAX_CATCH_UP);
        } catch (RuntimeException behind) {
            retryAt = System.nanoTime() + RETRY_DELAY.toNanos();
            return primary;
        }
    }
}
