package io.spanledger.store.project;

import io.smallrye.mutiny.Uni;
import io.spanledger.model.privacy.RedactionMode;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads and changes projects. */
@Singleton
public class ProjectStore {
    private static final String COLUMNS = "id, name, retention_days, created_at, updated_at,"
            + " redact_input_until = 'infinity' AS redact_input, redact_output_until = 'infinity' AS redact_output";
    private static final String LIVE = "SELECT " + COLUMNS + " FROM projects WHERE deleted_at IS NULL";

    private final Pool database;

    public ProjectStore(Pool database) {
        this.database = database;
    }

    public Uni<List<Project>> all() {
        return query(LIVE + " ORDER BY key", Tuple.tuple());
    }

    public Uni<Optional<Project>> find(String id) {
        return one(LIVE + " AND id = $1", id);
    }

    /** Empty if the id is taken. */
    public Uni<Optional<Project>> create(String id, String name, int retentionDays, RedactionMode redaction) {
        return one(
                "INSERT INTO projects (id, name, retention_days, redact_input_until, redact_output_until)"
                        + " VALUES ($1, $2, $3, " + until("$4", "'-infinity'::timestamptz") + ", "
                        + until("$5", "'-infinity'::timestamptz") + ") ON CONFLICT DO NOTHING RETURNING "
                        + COLUMNS,
                id,
                name,
                retentionDays,
                redaction.input(),
                redaction.output());
    }

    /** Changes what is not null. */
    public Uni<Optional<Project>> update(
            String id, @Nullable String name, @Nullable Integer retentionDays, @Nullable RedactionMode redaction) {
        return one(
                "UPDATE projects SET name = coalesce($2, name), retention_days = coalesce($3, retention_days),"
                        + " redact_input_until = " + until("$4", "redact_input_until") + ", redact_output_until = "
                        + until("$5", "redact_output_until")
                        + ", updated_at = now() WHERE id = $1 AND deleted_at IS NULL RETURNING " + COLUMNS,
                id,
                name,
                retentionDays,
                redaction == null ? null : redaction.input(),
                redaction == null ? null : redaction.output());
    }

    /** Hides the project at once, after any write that is under way. The retention service then removes its rows. Keys lose it and its exports end, or a later project of its id would inherit them. */
    public Uni<Optional<Project>> delete(String id) {
        return one(
                "WITH keys AS (UPDATE api_keys SET rights = jsonb_set(rights, '{projects}', (rights -> 'projects') - $1::text) WHERE rights -> 'projects' ? $1), "
                        + "files AS (UPDATE exports SET status = 'cancelled', finished_at = now() WHERE rights -> 'projects' ? $1) "
                        + "UPDATE projects SET deleted_at = (SELECT clock_timestamp() FROM pg_advisory_xact_lock("
                        + "'projects'::regclass::oid::integer, hashtext($1))), name = '' WHERE id = $1 AND deleted_at IS NULL RETURNING "
                        + COLUMNS,
                id);
    }

    /** The end of one side's redaction, given a parameter that turns it on or off, or is null. */
    private static String until(String on, String before) {
        return "CASE " + on + "::boolean WHEN true THEN 'infinity' WHEN false THEN least(" + before + ", now()) ELSE "
                + before + " END";
    }

    private Uni<Optional<Project>> one(String sql, String id, @Nullable Object... more) {
        if (!Project.isValidId(id)) {
            return Uni.createFrom().item(Optional.empty());
        }
        Tuple parameters = Tuple.of(id);
        Arrays.stream(more).forEach(parameters::addValue);
        return query(sql, parameters).map(found -> found.stream().findFirst());
    }

    private Uni<List<Project>> query(String sql, Tuple parameters) {
        return database.preparedQuery(sql)
                .execute(parameters)
                .map(rows -> StreamSupport.stream(rows.spliterator(), false)
                        .map(row -> new Project(
                                row.getString("id"),
                                row.getString("name"),
                                row.getInteger("retention_days"),
                                RedactionMode.of(row.getBoolean("redact_input"), row.getBoolean("redact_output")),
                                row.getOffsetDateTime("created_at").toInstant(),
                                row.getOffsetDateTime("updated_at").toInstant()))
                        .toList());
    }
}
