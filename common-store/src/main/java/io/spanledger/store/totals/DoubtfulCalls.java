package io.spanledger.store.totals;

import io.spanledger.model.money.Money;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.store.access.Rights;
import io.spanledger.store.billing.BillingJson;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.catalog.Permission;
import io.spanledger.store.filter.FilterSql;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The unpriced or estimated calls that share a reason, a sender and a model.
 *
 * @param amount what the totals include for them
 * @param example the latest of them
 */
public record DoubtfulCalls(
        Doubt reason,
        @Nullable String framework,
        @Nullable String model,
        @Nullable String provider,
        long calls,
        BigDecimal amount,
        Example example) {
    /** Release 0.1.0 gave no reason, and knew only one. Each of the two conditions has an index. */
    private static final Sql DOUBTFUL = Sql.of("""
        (SELECT coalesce(doubt, 'no_price') AS reason, * FROM calls c
         WHERE (doubt IS NOT NULL OR price_source = 'unpriced') AND start_time >= :from AND start_time < :to AND :filter) d""");

    private static final Sql SELECT = Sql.of("""
        SELECT g.*, e.* FROM (
            SELECT reason, framework, model, provider, count(*) AS calls, sum(cost) AS amount,
                coalesce(max(start_time) FILTER (WHERE trace_id IS NOT NULL), max(start_time)) AS latest
            FROM :doubtful GROUP BY 1, 2, 3, 4 ORDER BY calls DESC, amount DESC, 1, 2, 3, 4 LIMIT :limit::integer) g
        CROSS JOIN LATERAL (
            SELECT (SELECT id FROM projects WHERE key = project) AS project_id, trace_id, span_id, start_time, billing::text FROM :doubtful
            WHERE start_time = g.latest AND (d.reason, d.framework, d.model, d.provider) IS NOT DISTINCT FROM (g.reason, g.framework, g.model, g.provider)
            ORDER BY trace_id, span_id LIMIT 1) e
        ORDER BY calls DESC, amount DESC, reason, framework, model, provider
        """).with("doubtful", DOUBTFUL);

    /** Its ids are null if its trace was deleted. */
    public record Example(
            String projectId,
            @Nullable UUID traceId,
            @Nullable Long spanId,
            Instant start,
            PriceFactors factors) {}

    /** The groups with the most calls come first. */
    public static List<DoubtfulCalls> among(CallFilter calls, ReadTransaction transaction, Rights rights, int limit) {
        Permission.COST.require(rights);
        Sql projects = Sql.of("project = ANY(:keys::integer[])").with("keys", calls.projects());
        Sql filter =
                Sql.and(projects, new FilterSql(new FromClause(CallFields.TABLE, rights), projects).of(calls.filter()));
        return transaction
                .rows(SELECT.with("filter", filter)
                        .with("from", calls.during().from())
                        .with("to", calls.during().to())
                        .with("limit", limit))
                .stream()
                .map(DoubtfulCalls::of)
                .toList();
    }

    private static DoubtfulCalls of(Row row) {
        return new DoubtfulCalls(
                Doubt.ofKey(row.getString("reason")),
                row.getString("framework"),
                row.getString("model"),
                row.getString("provider"),
                row.getLong("calls"),
                Money.plain(row.getBigDecimal("amount")),
                new Example(
                        row.getString("project_id"),
                        row.getUUID("trace_id"),
                        row.getLong("span_id"),
                        Database.time(row, "start_time"),
                        BillingJson.factors(Json.parseOrMissing(row.getString("billing")))));
    }
}
