package io.spanledger.store.price;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Asks the retention service for a re-pricing, and tells how far it has come. */
@Singleton
public class RepricingStore {
    private static final String COLUMNS = "id, finished_at IS NOT NULL AS finished, calls_changed";
    private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

    private final Pool database;

    public RepricingStore(Pool database) {
        this.database = database;
    }

    public record Job(UUID id, boolean finished, long callsChanged) {}

    /** What is null does not narrow it. */
    public Uni<Job> request(@Nullable String projectId, @Nullable Instant from, @Nullable Instant to) {
        return database.preparedQuery("INSERT INTO repricings (projects, from_time, to_time, next_time)"
                        + " SELECT ARRAY(SELECT key FROM projects WHERE deleted_at IS NULL AND id = coalesce($1, id)), $2, $3, $2 RETURNING "
                        + COLUMNS)
                .execute(Tuple.of(
                        projectId,
                        requireNonNullElse(from, Instant.EPOCH).atOffset(ZoneOffset.UTC),
                        requireNonNullElse(to, END_OF_TIME).atOffset(ZoneOffset.UTC)))
                .map(rows -> job(rows.iterator().next()));
    }

    public Uni<Optional<Job>> find(UUID id) {
        return database.preparedQuery("SELECT " + COLUMNS + " FROM repricings WHERE id = $1")
                .execute(Tuple.of(id))
                .map(rows -> StreamSupport.stream(rows.spliterator(), false)
                        .findFirst()
                        .map(RepricingStore::job));
    }

    private static Job job(Row row) {
        return new Job(row.getUUID("id"), row.getBoolean("finished"), row.getLong("calls_changed"));
    }
}
