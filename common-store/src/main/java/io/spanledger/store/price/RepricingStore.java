package io.spanledger.store.price;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import io.spanledger.store.sql.Reactive;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Asks the retention service for a re-pricing, and tells how far it has come. */
@Singleton
public class RepricingStore {
    private static final Sql COLUMNS = Sql.of("id, finished_at IS NOT NULL AS finished, calls_changed");
    private static final Sql FIND =
            Sql.of("SELECT :columns FROM repricings WHERE id = :id").with("columns", COLUMNS);

    private static final Sql INSERT = Sql.of("""
        INSERT INTO repricings (projects, from_time, to_time, next_time)
        SELECT ARRAY(SELECT key FROM projects WHERE deleted_at IS NULL AND id = coalesce(:project, id)), :from, :to, :from
        RETURNING :columns
        """).with("columns", COLUMNS);

    private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

    private final Pool database;

    public RepricingStore(Pool database) {
        this.database = database;
    }

    public record Job(UUID id, boolean finished, long callsChanged) {}

    /** A null project stands for all, and a null time for no bound. */
    public Uni<Job> request(@Nullable String projectId, @Nullable Instant from, @Nullable Instant to) {
        Sql insert = INSERT.with("project", projectId)
                .with("from", requireNonNullElse(from, Instant.EPOCH))
                .with("to", requireNonNullElse(to, END_OF_TIME));
        return Reactive.first(database, insert, RepricingStore::job).map(Optional::orElseThrow);
    }

    public Uni<Optional<Job>> find(UUID id) {
        return Reactive.first(database, FIND.with("id", id), RepricingStore::job);
    }

    private static Job job(Row row) {
        return new Job(row.getUUID("id"), row.getBoolean("finished"), row.getLong("calls_changed"));
    }
}
