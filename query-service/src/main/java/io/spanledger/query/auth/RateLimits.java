package io.spanledger.query.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.smallrye.mutiny.Uni;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.redis.FailSafeRedis;
import io.spanledger.runtime.auth.TokenBucket;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.RateLimitTier;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.redis.client.Command;
import io.vertx.mutiny.redis.client.Request;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.function.LongFunction;

/** A token bucket for each caller: in Redis for all replicas, or while that is away, in each by itself. */
@Singleton
class RateLimits {
    /** Answers with the thousandths of a token that were there. */
    private static final String TAKE = """
        local rate, burst = ARGV[1] / 60000, tonumber(ARGV[2])
        local time = redis.call('TIME')
        local now = time[1] * 1000 + time[2] / 1000
        local old = redis.call('HMGET', KEYS[1], 'tokens', 'at')
        local there = math.min(burst, (old[1] or burst) + math.max(0, now - (old[2] or now)) * rate)
        redis.call('HSET', KEYS[1], 'tokens', there >= 1 and there - 1 or there, 'at', string.format('%.3f', now))
        redis.call('EXPIRE', KEYS[1], 120)
        return math.floor(there * 1000)
        """;

    private final FailSafeRedis redis;
    private final Cache<String, TokenBucket> local = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofMinutes(2))
            .build();

    RateLimits(FailSafeRedis redis) {
        this.redis = redis;
    }

    Uni<?> take(Caller caller, RoutingContext exchange) {
        RateLimitTier tier = caller.rights().tier();
        String key = "spanledger:rate:" + (caller.byToken() ? "token:" : "key:") + tier.key() + ":" + caller.id();
        // Taken every time, so that an outage of Redis hands out no fresh bucket.
        double own = local.get(key, first -> new TokenBucket(tier.perMinute(), tier.burst()))
                .take();
        return redis.ask(Request.cmd(Command.EVAL)
                        .arg(TAKE)
                        .arg(1)
                        .arg(key)
                        .arg(tier.perMinute())
                        .arg(tier.burst()))
                .invoke(shared ->
                        judge(shared.map(there -> there.toLong() / 1000.0).orElse(own), tier, exchange));
    }

    private static void judge(double there, RateLimitTier tier, RoutingContext exchange) {
        double left = there >= 1 ? there - 1 : there;
        LongFunction<Long> secondsUntil = tokens -> (long) Math.ceil(((double) tokens - left) * 60 / tier.perMinute());
        if (!exchange.response().headWritten()) {
            exchange.response()
                    .putHeader("X-RateLimit-Limit", Integer.toString(tier.perMinute()))
                    .putHeader("X-RateLimit-Remaining", Long.toString((long) left))
                    .putHeader(
                            "X-RateLimit-Reset",
                            Long.toString(Instant.now().getEpochSecond() + secondsUntil.apply(tier.burst())));
        }
        if (there < 1) {
            throw new ApiError(
                    ErrorCode.RATE_LIMIT_EXCEEDED,
                    "There were more requests than the limit of " + tier.perMinute() + " a minute",
                    "Wait as Retry-After says, or use a higher tier");
        }
    }
}
