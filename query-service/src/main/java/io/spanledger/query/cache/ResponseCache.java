package io.spanledger.query.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.type.TypeReference;
import io.micrometer.core.instrument.Metrics;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.redis.FailSafeRedis;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.Versioned;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.redis.client.Command;
import io.vertx.mutiny.redis.client.Request;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.TreeSet;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Gives a response from Redis while it is fresh and its projects have not been revised. Revisions and the clock are the
 * database's, so a deletion counts at once even if Redis was down at the time.
 */
@Singleton
public class ResponseCache {
    private static final Duration FRESH = Duration.ofSeconds(10);

    /** Longer, so that {@code Last-Modified} can stay as it is while the response does. */
    private static final int KEPT_SECONDS = 60;

    private static final int MAX_CHARACTERS = 1 << 20;

    private static final Sql PROJECTS = Sql.of("""
        SELECT key, revision, created_at, now() FROM projects
        WHERE deleted_at IS NULL AND id = coalesce(:id, id) AND :reached ORDER BY key""");
    private static final Sql PROJECT_ID = Sql.of("id");

    private final Database database;
    private final FailSafeRedis redis;
    private final String release;

    ResponseCache(
            Database database,
            FailSafeRedis redis,
            @ConfigProperty(name = "quarkus.application.version") String release) {
        this.database = database;
        this.redis = redis;
        this.release = release;
    }

    /** Computes a response from one snapshot of the database, for the projects with these keys. */
    public interface Computation<T> {
        Versioned<T> run(ReadTransaction transaction, List<Integer> projects);
    }

    private record Projects(List<Integer> keys, String revision, Instant now) {}

    /**
     * The response must depend on nothing but the rights, the request as JSON, and the database.
     *
     * @param projectId null for all of the caller's projects
     */
    public <T> Cacheable<T> of(
            Rights rights,
            Record request,
            @Nullable String projectId,
            TypeReference<T> type,
            Computation<T> computation) {
        rights.requireIfNamed(projectId);
        Rights narrowed = rights.narrowedTo(projectId);
        String key = key(release, narrowed, request);
        return refresh -> {
            // Redis is asked first, so that no time is spent on it while a database connection is held.
            CacheEntry<T> previous = load(key, type);
            CacheEntry<T> entry;
            boolean hit;
            try (ReadTransaction transaction = database.read()) {
                Projects projects = projects(transaction, projectId, rights);
                hit = previous != null && !refresh && isCurrent(previous, projects);
                entry = hit
                        ? requireNonNull(previous)
                        : CacheEntry.of(
                                computation.run(transaction, projects.keys()),
                                projects.revision(),
                                projects.now(),
                                previous);
            }
            if (!hit) {
                store(key, entry);
            }
            Metrics.counter("spanledger.cache.requests", "result", hit ? "hit" : "miss")
                    .increment();
            return new Cached<>(entry.value(), entry.version(), entry.modifiedAt(), hit, previous != null);
        };
    }

    /** Releases that share a Redis during a rollout share no entries. The first had the prefix {@code spanledger:answer:}. */
    static String key(String release, Rights rights, Record request) {
        return "spanledger:response:" + release + ":"
                + CacheEntry.digest(ApiJson.text(List.of(
                        request.getClass().getName(),
                        new TreeSet<>(rights.projects()),
                        new TreeSet<>(rights.grants()),
                        new TreeSet<>(rights.hide()),
                        request)));
    }

    private static boolean isCurrent(CacheEntry<?> entry, Projects projects) {
        return entry.revision().equals(projects.revision())
                && projects.now().isBefore(entry.computedAt().plus(FRESH));
    }

    private static Projects projects(ReadTransaction transaction, @Nullable String projectId, Rights rights) {
        List<Row> rows = transaction.rowsWithGenericPlan(
                PROJECTS.with("id", projectId).with("reached", rights.reachesSql(PROJECT_ID)));
        if (rows.isEmpty()) {
            throw ApiError.noProject(requireNonNullElse(projectId, String.join(", ", rights.projects())));
        }
        // The time of creation tells apart the projects of two databases that share a Redis.
        return new Projects(
                rows.stream().map(row -> row.getInteger("key")).toList(),
                CacheEntry.digest(rows.stream()
                        .map(row -> row.getInteger("key") + " " + row.getLong("revision") + " "
                                + Database.time(row, "created_at"))
                        .collect(joining(","))),
                Database.time(rows.get(0), "now"));
    }

    private <T> @Nullable CacheEntry<T> load(String key, TypeReference<T> type) {
        return redis.ask(Request.cmd(Command.GET).arg(key))
                .await()
                .indefinitely()
                .flatMap(stored -> CacheEntry.parse(stored.toString(UTF_8), type))
                .orElse(null);
    }

    private void store(String key, CacheEntry<?> entry) {
        String json = entry.toJson();
        if (json.length() <= MAX_CHARACTERS) {
            redis.ask(Request.cmd(Command.SETEX).arg(key).arg(KEPT_SECONDS).arg(json))
                    .await()
                    .indefinitely();
        }
    }
}
