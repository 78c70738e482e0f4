package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.text.Json;
import io.spanledger.query.request.Needs;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.store.access.Grant;
import io.vertx.mutiny.redis.client.Command;
import io.vertx.mutiny.redis.client.Redis;
import io.vertx.mutiny.redis.client.Request;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** What an operator wants to know first. A figure whose source does not answer is null, and the rest is still given. */
@Path("/api/v1/status")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_METRICS)
public class StatusResource {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Pattern REDIS_VERSION = Pattern.compile("redis_version:(\\S+)");
    private static final String DATABASE = """
            SELECT split_part(current_setting('server_version'), ' ', 1) AS postgresql,
                   (SELECT extversion FROM pg_extension WHERE extname = 'timescaledb') AS timescaledb,
                   current_setting('timescaledb.license', true) AS license,
                   (SELECT max(version::integer) FROM flyway_schema_history WHERE success) AS schema,
                   (SELECT count(*) FROM trace_contents WHERE version BETWEEN
                       (SELECT position FROM text_index) AND (SELECT max(version) FROM trace_contents)) AS unindexed,
                   (SELECT count(DISTINCT (project, date_bin('1 day', from_time, 'epoch'))) FROM stale_totals
                    WHERE NOT daily_only) AS stale_days,
                   pg_database_size(current_database()) AS bytes
            """;

    private final Pool database;
    private final Offsets offsets;
    private final Redis redis;
    private final String version;

    StatusResource(
            Pool database,
            Offsets offsets,
            Redis redis,
            @ConfigProperty(name = "quarkus.application.version") String version) {
        this.database = database;
        this.offsets = offsets;
        this.redis = redis;
        this.version = version;
    }

    @GET
    public Uni<ObjectNode> get() {
        LegacyEnvelope envelope = new LegacyEnvelope();
        return Uni.combine()
                .all()
                .unis(
                        ifAnswered(database.query(DATABASE)
                                .execute()
                                .map(rows -> rows.iterator().next())),
                        ifAnswered(redisVersion()),
                        ifAnswered(offsets.lag()),
                        ifAnswered(offsets.deadLetters()))
                .with((stored, cache, lag, dead) -> {
                    ObjectNode status = Json.object().put("version", version);
                    status.putObject("versions")
                            .put("spanledger", version)
                            .put("java", Runtime.version().toString())
                            .put(
                                    "postgresql",
                                    stored.map(row -> row.getString("postgresql"))
                                            .orElse(null))
                            .put(
                                    "timescaledb",
                                    stored.map(row -> row.getString("timescaledb"))
                                            .orElse(null))
                            .put("redis", cache.orElse(null))
                            .put(
                                    "schema",
                                    stored.map(row -> row.getInteger("schema")).orElse(null))
                            .put("prices", BuiltinPrices.INSTANCE.asOf().toString());
                    return envelope.of(status.put(
                                    "database_edition",
                                    stored.map(StatusResource::edition).orElse(null))
                            .put(
                                    "storage_bytes",
                                    stored.map(row -> row.getLong("bytes")).orElse(null))
                            .put("consumer_lag", lag.orElse(null))
                            .put(
                                    "text_index_lag",
                                    stored.map(row -> row.getLong("unindexed")).orElse(null))
                            .put(
                                    "rollup_lag",
                                    stored.map(row -> row.getLong("stale_days")).orElse(null))
                            .put("dead_letters", dead.orElse(null)));
                });
    }

    private Uni<String> redisVersion() {
        return redis.send(Request.cmd(Command.INFO).arg("server")).map(info -> {
            Matcher found = REDIS_VERSION.matcher(info.toString());
            return found.find() ? found.group(1) : "unknown";
        });
    }

    private static String edition(Row database) {
        if (database.getString("timescaledb") == null) {
            return "postgresql";
        }
        return "apache".equals(database.getString("license")) ? "timescaledb-apache" : "timescaledb-community";
    }

    private static <T> Uni<Optional<T>> ifAnswered(Uni<T> question) {
        return question.map(Optional::of)
                .ifNoItem()
                .after(PATIENCE)
                .fail()
                .onFailure()
                .recoverWithItem(Optional.empty());
    }
}
