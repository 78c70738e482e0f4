package io.spanledger.query.operations;

import io.quarkus.arc.All;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.query.operations.OperationsRequests.GetStatus;
import io.spanledger.query.price.PriceFreshness;
import io.spanledger.query.redis.FailSafeRedis;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.semantic.SemanticIndexStatus;
import io.spanledger.runtime.disk.DiskSpace;
import io.spanledger.runtime.health.WarningSource;
import io.spanledger.runtime.job.JobRunner;
import io.spanledger.runtime.kafka.DeadLetterTopic;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.store.access.Rights;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Asks the database, Redis and Kafka at once how they are. */
@UseCases
public class StatusUseCases {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private static final Sql DATABASE = Sql.of("""
            SELECT split_part(current_setting('server_version'), ' ', 1) AS postgresql,
                   (SELECT extversion FROM pg_extension WHERE extname = 'timescaledb') AS timescaledb,
                   current_setting('timescaledb.license', true) AS license,
                   (SELECT max(version::integer) FROM flyway_schema_history WHERE success) AS schema,
                   (SELECT count(*) FROM trace_contents
                    WHERE version BETWEEN (SELECT position FROM text_index) AND (SELECT max(version) FROM trace_contents))
                   + (SELECT coalesce(sum(size), 0) FROM word_blocks WHERE words IS NULL AND outdated) AS unindexed,
                   (SELECT count(*) FROM trace_contents
                    WHERE version BETWEEN (SELECT position FROM attribute_index) AND (SELECT max(version) FROM trace_contents)) AS unindexed_attributes,
                   (SELECT count(DISTINCT (project, date_bin('1 day', from_time, 'epoch'))) FROM stale_totals WHERE NOT daily_only) AS stale_days,
                   pg_database_size(current_database()) AS bytes""");

    private final Database database;
    private final Offsets offsets;
    private final DeadLetterTopic deadLetterTopic;
    private final FailSafeRedis redis;
    private final JobRunner jobs;
    private final PriceStore prices;
    private final DiskSpace disk;
    private final SemanticIndexStatus semanticIndex;
    private final List<WarningSource> warningSources;
    private final String version;

    StatusUseCases(
            Database database,
            Offsets offsets,
            DeadLetterTopic deadLetterTopic,
            FailSafeRedis redis,
            JobRunner jobs,
            PriceStore prices,
            DiskSpace disk,
            SemanticIndexStatus semanticIndex,
            @All List<WarningSource> warningSources,
            @ConfigProperty(name = "quarkus.application.version") String version) {
        this.database = database;
        this.offsets = offsets;
        this.deadLetterTopic = deadLetterTopic;
        this.redis = redis;
        this.jobs = jobs;
        this.prices = prices;
        this.disk = disk;
        this.semanticIndex = semanticIndex;
        this.warningSources = warningSources;
        this.version = version;
    }

    public ServerStatus status(Rights rights, GetStatus request) {
        return Uni.combine()
                .all()
                .unis(
                        ifAnswered(database.rowsAsync(DATABASE).map(rows -> rows.get(0))),
                        ifAnswered(redis.version()),
                        ifAnswered(offsets.lag()),
                        ifAnswered(semanticIndex.lag()),
                        ifAnswered(deadLetterTopic.estimate().map(DeadLetterTopic.Contents::letters)),
                        ifAnswered(prices.newestList(rights).map(list -> PriceFreshness.of(list, Instant.now()))),
                        warnings())
                .with((stored, cache, lag, semanticLag, deadLetters, freshness, warnings) -> new ServerStatus(
                        version,
                        versions(stored, cache),
                        stored.map(StatusUseCases::edition).orElse(null),
                        stored.map(row -> row.getLong("bytes")).orElse(null),
                        ServerStatus.DiskStatus.of(disk),
                        lag.orElse(null),
                        stored.map(row -> row.getLong("unindexed")).orElse(null),
                        stored.map(row -> row.getLong("unindexed_attributes")).orElse(null),
                        semanticLag.orElse(null),
                        stored.map(row -> row.getLong("stale_days")).orElse(null),
                        deadLetters.orElse(null),
                        jobs.statuses().stream()
                                .map(ServerStatus.BackgroundJob::of)
                                .toList(),
                        freshness.orElse(null),
                        Stream.concat(warnings.stream(), freshness.map(PriceFreshness::warning).stream())
                                .toList()))
                .await()
                .indefinitely();
    }

    private Uni<List<String>> warnings() {
        return Multi.createFrom()
                .iterable(warningSources)
                .onItem()
                .transformToUniAndMerge(source -> ifAnswered(source.warnings()))
                .onItem()
                .transformToIterable(answer -> answer.orElse(List.of()))
                .collect()
                .asList()
                .map(warnings -> warnings.stream().sorted().toList());
    }

    private ServerStatus.Versions versions(Optional<Row> stored, Optional<String> cache) {
        return new ServerStatus.Versions(
                version,
                Runtime.version().toString(),
                stored.map(row -> row.getString("postgresql")).orElse(null),
                stored.map(row -> row.getString("timescaledb")).orElse(null),
                cache.orElse(null),
                stored.map(row -> row.getInteger("schema")).orElse(null),
                BuiltinPrices.INSTANCE.asOf().toString());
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
                .after(TIMEOUT)
                .fail()
                .onFailure()
                .recoverWithItem(Optional.empty());
    }
}
