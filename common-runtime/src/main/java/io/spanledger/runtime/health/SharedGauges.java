package io.spanledger.runtime.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The gauges of Kafka and the database. Every process reports them, so they outlast any one role. */
@Singleton
class SharedGauges {
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(2);

    void lags(@Observes StartupEvent start, MeterRegistry registry, Offsets offsets, Database database) {
        Sql unpublished = Sql.of("SELECT greatest(0, last_value - position) / 1000000 FROM change_clock, published");
        Map.<String, Supplier<Uni<Long>>>of(
                        "spanledger.consumer.lag",
                        offsets::lag,
                        "spanledger.dead.letters",
                        offsets::deadLetters,
                        "spanledger.publisher.lag.seconds",
                        () -> database.rowsAsync(unpublished)
                                .map(rows -> rows.get(0).getLong(0)))
                .forEach((name, value) ->
                        Gauge.builder(name, () -> valueOrNaN(value.get())).register(registry));
    }

    void parts(@Observes StartupEvent start, MeterRegistry registry, Health health) {
        Map.<String, Predicate<Health.Report>>of(
                        "database", Health.Report::database,
                        "kafka", Health.Report::kafka,
                        "consumer", Health.Report::consumer)
                .forEach((part, isUp) -> Gauge.builder(
                                "spanledger.part.up",
                                () -> isUp.test(health.check().await().indefinitely()) ? 1 : 0)
                        .tag("part", part)
                        .register(registry));
    }

    private static double valueOrNaN(Uni<Long> value) {
        return value.map(Long::doubleValue)
                .ifNoItem()
                .after(READ_TIMEOUT)
                .fail()
                .onFailure()
                .recoverWithItem(Double.NaN)
                .await()
                .indefinitely();
    }
}
