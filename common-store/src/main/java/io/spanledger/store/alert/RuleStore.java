package io.spanledger.store.alert;

import com.fasterxml.jackson.core.type.TypeReference;
import io.spanledger.model.text.Json;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Dimension;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The stored budgets, or the stored monitors. */
public final class RuleStore<T extends RuleTerms> {
    private static final String SELECT =
            "SELECT r.id, p.id AS project_id, r.name, scope::text, terms::text, webhook_url, webhook_secret, firing, r.created_at, r.updated_at";
    private static final String OF_LIVE = " r LEFT JOIN projects p ON p.key = r.project WHERE p.deleted_at IS NULL";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Database database;
    private final Class<T> type;
    private final String kind;

    public RuleStore(Database database, Class<T> type) {
        this.database = database;
        this.type = type;
        kind = type.getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** A rule with what the server knows of it. */
    public record Stored<T extends RuleTerms>(
            Rule<T> rule, String webhookSecret, boolean firing, Instant createdAt, Instant updatedAt) {}

    public String kind() {
        return kind;
    }

    public List<Stored<T>> all() {
        return read(
                Sql.positioned(SELECT + " FROM rules" + OF_LIVE + " AND kind = $1 ORDER BY r.created_at, r.id", kind));
    }

    public Optional<Stored<T>> find(UUID id) {
        return read(Sql.positioned(SELECT + " FROM rules" + OF_LIVE + " AND kind = $1 AND r.id = $2", kind, id))
                .stream()
                .findFirst();
    }

    /** Empty if there is no such project. */
    public Optional<Stored<T>> create(Rule<T> rule) {
        byte[] secret = new byte[32];
        RANDOM.nextBytes(secret);
        return write(
                "INSERT INTO rules (id, name, scope, terms, webhook_url, kind, webhook_secret, project)"
                        + " SELECT $1, $2, $3::text::jsonb, $4::text::jsonb, $5, $6, $7, key FROM (SELECT 0 AS key WHERE $8::text IS NULL"
                        + " UNION ALL SELECT key FROM projects WHERE id = $8 AND deleted_at IS NULL) owner",
                rule,
                "whsec_" + Base64.getEncoder().encodeToString(secret),
                rule.projectId());
    }

    /** Its project stays. */
    public Optional<Stored<T>> update(Rule<T> rule) {
        return write(
                "UPDATE rules SET name = $2, scope = $3::text::jsonb, terms = $4::text::jsonb, webhook_url = $5, updated_at = now(),"
                        + " firing = firing AND (scope, terms) = ($3::text::jsonb, $4::text::jsonb) WHERE id = $1 AND kind = $6",
                rule);
    }

    public void delete(UUID id) {
        database.rows(Sql.positioned("DELETE FROM rules WHERE id = $1 AND kind = $2", id, kind));
    }

    private Optional<Stored<T>> write(String statement, Rule<T> rule, @Nullable Object... more) {
        List<@Nullable Object> parameters = new ArrayList<>(
                Arrays.asList(rule.id(), rule.name(), json(rule.scope()), json(rule.terms()), rule.webhookUrl(), kind));
        Collections.addAll(parameters, more);
        return read(Sql.positionedList(
                        "WITH written AS (" + statement + " RETURNING *) " + SELECT + " FROM written" + OF_LIVE,
                        parameters))
                .stream()
                .findFirst();
    }

    private List<Stored<T>> read(Sql sql) {
        return database.rows(sql).stream()
                .map(row -> new Stored<>(
                        new Rule<>(
                                row.getUUID("id"),
                                row.getString("project_id"),
                                row.getString("name"),
                                Json.MAPPER.convertValue(
                                        Json.parseOrMissing(row.getString("scope")),
                                        new TypeReference<Map<Dimension, List<String>>>() {}),
                                Json.MAPPER.convertValue(Json.parseOrMissing(row.getString("terms")), type),
                                row.getString("webhook_url")),
                        row.getString("webhook_secret"),
                        row.getBoolean("firing"),
                        Database.time(row, "created_at"),
                        Database.time(row, "updated_at")))
                .toList();
    }

    private static String json(Object value) {
        return Json.storable(Json.MAPPER.valueToTree(value)).toString();
    }
}
