package io.spanledger.retention.expire;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.retention.JobTestBase;
import io.spanledger.store.sql.Sql;
import org.junit.jupiter.api.Test;

class ExportCleanerTest extends JobTestBase {
    @Test
    void keepsOnlyTheFilesOfRunningAndUnexpiredExports() throws Exception {
        db.execute(Sql.of("""
                WITH added AS (
                    INSERT INTO exports (request, rights, file_name, status, expires_at)
                    SELECT '', '{}', name, status, now() + days * interval '1 day'
                    FROM (VALUES ('cancelled', 'cancelled', 1), ('failed', 'failed', 1), ('fresh', 'completed', 1),
                                 ('old', 'completed', -1), ('running', 'processing', null)) given (name, status, days)
                    RETURNING id)
                INSERT INTO export_parts SELECT id, 0, '' FROM added"""));
        run(new ExportCleaner(db.database()));

        assertThat(db.column(Sql.of("SELECT file_name FROM exports JOIN export_parts ON export = id ORDER BY 1")))
                .containsExactly("fresh", "running");
        assertThat(db.column(Sql.of("SELECT file_name FROM exports WHERE status = 'expired'")))
                .containsExactly("old");
    }
}
