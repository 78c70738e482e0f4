package io.spanledger.query.audit;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import io.spanledger.query.response.ApiJson;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;

/** Stores the entries in batches, so that no request waits for its own. */
@Singleton
public class AuditLog {
    private static final int BATCH = 1_000;
    private static final Sql INSERT = Sql.of("""
            INSERT INTO audit_log SELECT (entry ->> 'timestamp')::timestamptz, (entry ->> 'id')::uuid, entry ->> 'project_id', entry
            FROM jsonb_array_elements(:entries::text::jsonb) entry ON CONFLICT DO NOTHING""");

    private final Database database;
    private final BlockingDeque<AuditEntry> unwritten = new LinkedBlockingDeque<>(20_000);

    /** Served from zero on, or Prometheus would not see its first rise. */
    private final Counter dropped = Metrics.counter("spanledger.audit.dropped");

    AuditLog(Database database) {
        this.database = database;
    }

    void add(AuditEntry entry) {
        if (!unwritten.offer(entry)) {
            dropped.increment();
        }
    }

    /** An entry leaves the queue only once it is stored. */
    synchronized void flush() {
        for (List<AuditEntry> batch = next(); !batch.isEmpty(); batch = next()) {
            database.rows(INSERT.with("entries", ApiJson.text(batch)));
            batch.forEach(written -> unwritten.poll());
        }
    }

    private List<AuditEntry> next() {
        return unwritten.stream().limit(BATCH).toList();
    }
}
