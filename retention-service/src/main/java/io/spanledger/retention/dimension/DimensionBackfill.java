package io.spanledger.retention.dimension;

import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.reread.DimensionRereader;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.write.Repricer;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Fills in the dimensions of a project's calls from the retained spans, newest first. A pass starts when the project's
 * dimensions change, or when release 0.1.0 has written calls. Its position is in the database, so it survives a restart.
 */
@Singleton
public class DimensionBackfill implements Job {
    private static final int MAX_TRACES = 500;

    /** The project's writers wait while a portion is written. */
    private static final int MAX_SPANS = 2_000;

    /** The calls whose traces have expired are passed over once, since the pass notes the version that it covers. */
    private static final Sql START_FOR_OLD_CALLS = Sql.of("""
        INSERT INTO dimension_backfills (project, version, since)
        SELECT p.key, :committed, coalesce((
            SELECT min(t.start_time) FROM calls c JOIN traces t USING (project, trace_id) WHERE :old), 'infinity')
        FROM projects p LEFT JOIN dimension_backfills b ON b.project = p.key
        WHERE p.deleted_at IS NULL AND b.finished IS NOT FALSE AND (SELECT true FROM calls c WHERE :old LIMIT 1)
        ON CONFLICT (project) DO UPDATE SET (version, id, last_trace, last_start, since, traces_done, traces_total, finished) =
            (excluded.version, DEFAULT, DEFAULT, DEFAULT, excluded.since, DEFAULT, DEFAULT, DEFAULT) WHERE dimension_backfills.finished
        """)
            .with(
                    "old",
                    Sql.of(
                            "c.project = p.key AND c.version >= coalesce(b.version, 0) AND c.trace_name IS NULL AND c.trace_id IS NOT NULL"));

    private static final Sql UNFINISHED = Sql.of("""
        SELECT b.id, project, p.id AS project_id, traces_total IS NULL AS uncounted
        FROM dimension_backfills b JOIN projects p ON p.key = b.project WHERE NOT finished AND p.deleted_at IS NULL ORDER BY project
        """);

    private static final Sql COUNT = Sql.of("""
        UPDATE dimension_backfills b SET traces_total = (SELECT count(*) FROM traces WHERE project = b.project AND start_time >= b.since)
        WHERE project = :project AND id = :pass
        """);

    private static final Sql NEXT_TRACES = Sql.of("""
        SELECT t.* FROM dimension_backfills b CROSS JOIN LATERAL (
            SELECT trace_id, start_time, span_count FROM traces
            WHERE project = b.project AND (start_time, trace_id) < (b.last_start, b.last_trace) AND start_time >= b.since
            ORDER BY start_time DESC, trace_id DESC LIMIT :count) t
        WHERE b.project = :project AND b.id = :pass ORDER BY start_time DESC, trace_id DESC
        """).with("count", Sql.literal(MAX_TRACES));

    private static final Sql ADVANCE = Sql.of("""
        UPDATE dimension_backfills SET last_start = :start, last_trace = :trace, traces_done = least(traces_done + :count, traces_total)
        WHERE project = :project AND id = :pass
        """);

    private static final Sql FINISH =
            Sql.of("UPDATE dimension_backfills SET finished = true WHERE project = :project AND id = :pass");

    private final DataSource database;
    private final IngestLagThrottle throttle;
    private final DimensionRereader rereader;

    public DimensionBackfill(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
        rereader = new DimensionRereader(database);
    }

    /** A change of the dimensions replaces it with another, and its statements then find no row. */
    private record Pass(UUID id, int project, String projectId, boolean uncounted) {
        Sql fill(Sql statement) {
            return statement.with("project", project).with("pass", id);
        }
    }

    private record Trace(UUID id, Instant start, int spans) {}

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("dimension-backfill", Schedule.every(Duration.ofSeconds(2)));
    }

    /** Projects take turns, so that a large one does not keep the others waiting. One that fails waits for the next run. */
    @Override
    public void run(JobRun run) throws SQLException {
        long committed =
                list(Sql.of("SELECT change_watermark()"), row -> row.getLong(1)).get(0);
        execute(START_FOR_OLD_CALLS.with("committed", committed));
        Set<Integer> failed = new HashSet<>();
        throttle.repeat(run, () -> {
            List<Pass> passes = list(
                            UNFINISHED,
                            row -> new Pass(
                                    row.getObject("id", UUID.class),
                                    row.getInt("project"),
                                    row.getString("project_id"),
                                    row.getBoolean("uncounted")))
                    .stream()
                    .filter(pass -> !failed.contains(pass.project()))
                    .toList();
            for (Pass pass : passes) {
                failed.add(pass.project());
                run.attempt("project " + pass.projectId(), () -> {
                    step(pass);
                    failed.remove(pass.project());
                });
            }
            return !passes.isEmpty();
        });
    }

    private void step(Pass pass) throws SQLException {
        if (pass.uncounted()) {
            execute(pass.fill(COUNT));
        }
        List<Trace> traces = portion(list(
                pass.fill(NEXT_TRACES),
                row -> new Trace(
                        row.getObject("trace_id", UUID.class),
                        Jdbc.time(row, "start_time"),
                        row.getInt("span_count"))));
        if (traces.isEmpty()) {
            execute(pass.fill(FINISH));
            try (Connection connection = database.getConnection()) {
                // A cached report says that its dimensions are incomplete.
                Repricer.invalidateCaches(connection, pass.project());
            }
            return;
        }
        rereader.reread(
                pass.project(), pass.projectId(), traces.stream().map(Trace::id).toList());
        Trace last = traces.get(traces.size() - 1);
        execute(pass.fill(ADVANCE)
                .with("start", last.start())
                .with("trace", last.id())
                .with("count", traces.size()));
    }

    private static List<Trace> portion(List<Trace> next) {
        int count = 0;
        for (int spans = 0; count < next.size() && spans < MAX_SPANS; count++) {
            spans += next.get(count).spans();
        }
        return next.subList(0, count);
    }

    private void execute(Sql statement) throws SQLException {
        try (Connection connection = database.getConnection()) {
            Jdbc.execute(connection, statement);
        }
    }

    private <T> List<T> list(Sql query, Jdbc.Reader<T> reader) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return Jdbc.list(connection, query, reader);
        }
    }
}
