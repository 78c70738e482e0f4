package io.spanledger.query.redis;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.redis.client.Redis;
import io.vertx.mutiny.redis.client.Request;
import io.vertx.mutiny.redis.client.Response;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Redis, which nothing depends on: after a failure it is left alone for a moment, and has no answer. */
@Singleton
public class FailSafeRedis {
    private static final Logger LOG = Logger.getLogger(FailSafeRedis.class);
    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final Duration PAUSE = Duration.ofSeconds(3);

    private final Redis redis;
    private volatile long retryAt = System.nanoTime();

    FailSafeRedis(Redis redis) {
        this.redis = redis;
    }

    public Uni<Optional<Response>> ask(Request request) {
        if (System.nanoTime() - retryAt < 0) {
            return Uni.createFrom().item(Optional.empty());
        }
        return redis.send(request)
                .ifNoItem()
                .after(PATIENCE)
                .fail()
                .map(Optional::ofNullable)
                .onFailure()
                .recoverWithItem(failure -> {
                    retryAt = System.nanoTime() + PAUSE.toNanos();
                    LOG.debug("Redis is not answering", failure);
                    return Optional.empty();
                });
    }
}
