package io.spanledger.query.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Metrics;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.http.ConditionalRequest;
import io.spanledger.query.nativeapi.LegacyEnvelope;
import io.spanledger.query.redis.FailSafeRedis;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.redis.client.Command;
import io.vertx.mutiny.redis.client.Request;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives an answer from Redis while it is young, and its projects have not been revised. Revisions and the clock are the
 * database's, so a deletion counts at once even if Redis was away at the time.
 */
@Singleton
public class ResponseCache {
    private static final Duration FRESH = Duration.ofSeconds(10);

    /** Longer, so that {@code Last-Modified} can stay as it is while the answer does. */
    private static final int KEPT_SECONDS = 60;

    private static final int MAX_CHARACTERS = 1 << 20;

    private final Database database;
    private final FailSafeRedis redis;

    ResponseCache(Database database, FailSafeRedis redis) {
        this.database = database;
        this.redis = redis;
    }

    /** Works out the members of a reply. Those of its {@code meta} are added to the envelope's. */
    public interface Work {
        ObjectNode on(ReadTransaction transaction, List<Integer> projects);
    }

    record Entry(String revision, long madeAt, long modifiedAt, String tag, ObjectNode members) {}

    private record State(List<Integer> projects, String revision, long now) {}

    /** Call it when all other parameters have been read. */
    public ObjectNode reply(RoutingContext exchange, Parameters given, Work work) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        ConditionalRequest conditional = new ConditionalRequest(exchange);
        String projectId = given.text("project_id").orElse(null);
        given.refuseOthers();
        Rights rights = ApiAuthFilter.rights(exchange);
        rights.requireIfNamed(projectId);
        String key = "spanledger:answer:"
                + Ids.hex(Digests.id((exchange.normalizedPath()
                                + (projectId == null ? new TreeSet<>(rights.projects()) : List.of(projectId))
                                + rights.grants()
                                + new TreeSet<>(rights.hide())
                                + given.canonical())
                        .getBytes(UTF_8)));
        Entry last = redis.ask(Request.cmd(Command.GET).arg(key))
                .await()
                .indefinitely()
                .map(stored -> Json.MAPPER.convertValue(Json.parseOrMissing(stored.toString(UTF_8)), Entry.class))
                .orElse(null);

        Entry entry = last;
        boolean cached = true;
        // One turn at the pool, which is where a crowd waits, and none of it spent on Redis.
        try (ReadTransaction transaction = database.read()) {
            State state = state(transaction, projectId, rights);
            if (entry == null
                    || !entry.revision().equals(state.revision())
                    || state.now() - entry.madeAt() >= FRESH.toMillis()
                    || conditional.wantsFresh()) {
                cached = false;
                entry = entry(work.on(transaction, state.projects()), state.revision(), state.now(), last);
            }
        }
        if (!cached) {
            keep(key, entry);
        }
        Metrics.counter("spanledger.cache.requests", "result", cached ? "hit" : "miss")
                .increment();
        conditional.check(entry.tag(), Instant.ofEpochSecond(entry.modifiedAt()), last != null);
        return envelope.of(entry.members(), cached);
    }

    private static State state(ReadTransaction transaction, @Nullable String projectId, Rights rights) {
        List<Row> rows = transaction.rowsByOnePlan(Sql.positioned(
                "SELECT key, revision, created_at, now() FROM projects WHERE deleted_at IS NULL AND id = coalesce($1, id) AND "
                        + Rights.reaches("id", "$2") + " ORDER BY key",
                projectId,
                rights.projects()));
        if (rows.isEmpty()) {
            throw ApiError.noProject(requireNonNullElse(projectId, String.join(", ", rights.projects())));
        }
        // The time of creation tells apart the projects of two databases that share a Redis.
        return new State(
                rows.stream().map(row -> row.getInteger("key")).toList(),
                ConditionalRequest.tag(rows.stream()
                        .map(row -> row.getInteger("key") + " " + row.getLong("revision") + " "
                                + Database.time(row, "created_at"))
                        .toList()),
                Database.time(rows.get(0), "now").toEpochMilli());
    }

    private static Entry entry(ObjectNode members, String revision, long now, @Nullable Entry last) {
        String tag = ConditionalRequest.tag(members.deepCopy().without("meta"));
        long modified = last == null
                ? now / 1000
                : last.tag().equals(tag) ? last.modifiedAt() : Math.max(now / 1000, last.modifiedAt() + 1);
        return new Entry(revision, now, modified, tag, members);
    }

    private void keep(String key, Entry entry) {
        String json = Json.text(entry);
        if (json.length() <= MAX_CHARACTERS) {
            redis.ask(Request.cmd(Command.SETEX).arg(key).arg(KEPT_SECONDS).arg(json))
                    .await()
                    .indefinitely();
        }
    }
}
