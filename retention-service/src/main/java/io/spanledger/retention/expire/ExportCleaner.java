package io.spanledger.retention.expire;

import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;

/** Removes the files of the exports that have expired, failed or were cancelled. */
@Singleton
class ExportCleaner {
    private static final String CLEAN = """
        WITH expired AS (UPDATE exports SET status = 'expired' WHERE status = 'completed' AND expires_at <= now())
        DELETE FROM export_parts WHERE export NOT IN (
            SELECT id FROM exports WHERE status = 'processing' OR (status = 'completed' AND expires_at > now()))
        """;

    private final Database database;

    ExportCleaner(Database database) {
        this.database = database;
    }

    @Scheduled(every = "10s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    Uni<Void> clean() {
        return database.later(Sql.positioned(CLEAN))
                .replaceWithVoid()
                .onFailure()
                .recoverWithNull();
    }
}
