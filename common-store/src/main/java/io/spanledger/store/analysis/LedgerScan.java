package io.spanledger.store.analysis;

import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.pricing.names.CallNames;
import io.spanledger.model.savings.CacheRead;
import io.spanledger.model.savings.ExaminedCall;
import io.spanledger.model.savings.LedgerCall;
import io.spanledger.model.savings.PromptFingerprint;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.store.access.Rights;
import io.spanledger.store.billing.BillingJson;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.catalog.Permission;
import io.spanledger.store.filter.FilterSql;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.TimeWindow;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads some calls of the ledger one by one, the newest first. */
public final class LedgerScan {
    private static final int PAGE = 2_000;

    /** Each project's index gives its newest calls, so a page costs the same however long the range is. */
    private static final Sql PAGE_OF_CALLS = Sql.of("""
        SELECT c.* FROM unnest(:projects::integer[]) wanted CROSS JOIN LATERAL (
            SELECT project, call_id, trace_id, span_id, start_time, coalesce(first_token_us, duration_us) AS response_us, failed,
                   provider, model, request_model, input_tokens, output_tokens, cache_read_tokens, cache_write_tokens,
                   reasoning_tokens, other_tokens::text, billing::text, cost, price_source, doubt
            FROM calls c
            WHERE project = wanted AND start_time >= :from AND start_time <= :last
              AND (start_time, call_id) < (:last, :lastId::uuid) AND :filter
            ORDER BY start_time DESC, call_id DESC LIMIT :limit::integer) c
        ORDER BY start_time DESC, call_id DESC LIMIT :limit::integer""");

    private static final Sql CACHE_READS = Sql.of("""
        SELECT project, provider, model, start_time, cache_read_tokens FROM calls c
        WHERE project = ANY(:projects::integer[]) AND start_time >= :from AND start_time < :to AND cache_read_tokens > 0
          AND (start_time >= :examinedTo OR (:filter) IS NOT TRUE)
        ORDER BY start_time LIMIT :limit::integer""");

    private static final UUID LOWEST_ID = new UUID(0, 0);
    private static final List<TokenType> TOKEN_COLUMNS = List.of(
            TokenType.INPUT, TokenType.OUTPUT, TokenType.CACHE_READ, TokenType.CACHE_WRITE, TokenType.REASONING);

    private final ReadTransaction transaction;
    private final CallFilter calls;
    private final Sql filter;
    private final Map<CallNames, Labels> names = new HashMap<>();

    public LedgerScan(ReadTransaction transaction, Rights rights, CallFilter calls) {
        Permission.COST.require(rights);
        this.transaction = transaction;
        this.calls = calls;
        Sql projects = Sql.of("project = ANY(:keys::integer[])").with("keys", calls.projects());
        filter = Sql.and(
                Sql.of("true"), new FilterSql(new FromClause(CallFields.TABLE, rights), projects).of(calls.filter()));
    }

    /** Hands over a page at a time, while the reader answers true. */
    public void forEachPage(Predicate<List<LedgerCall>> reader) {
        Instant last = calls.during().to();
        UUID lastId = LOWEST_ID;
        while (true) {
            List<Row> rows = transaction.rows(PAGE_OF_CALLS
                    .with("projects", calls.projects())
                    .with("from", calls.during().from())
                    .with("last", last)
                    .with("lastId", lastId)
                    .with("limit", PAGE)
                    .with("filter", filter));
            names.clear();
            if (rows.isEmpty() || !reader.test(rows.stream().map(this::call).toList()) || rows.size() < PAGE) {
                return;
            }
            last = Database.time(rows.get(PAGE - 1), "start_time");
            lastId = rows.get(PAGE - 1).getUUID("call_id");
        }
    }

    /** The cache reads of the calls in the window that the filter or the range's end leaves out, the oldest first. */
    public List<CacheRead> otherCacheReads(TimeWindow during, int limit) {
        return transaction
                .rows(CACHE_READS
                        .with("projects", calls.projects())
                        .with("from", during.from())
                        .with("to", during.to())
                        .with("examinedTo", calls.during().to())
                        .with("limit", limit)
                        .with("filter", filter))
                .stream()
                .map(row -> new CacheRead(
                        new ExaminedCall.Endpoint(
                                row.getInteger("project"), row.getString("provider"), row.getString("model")),
                        Database.time(row, "start_time"),
                        row.getLong("cache_read_tokens"),
                        PromptFingerprint.UNKNOWN))
                .toList();
    }

    private LedgerCall call(Row row) {
        Instant start = Database.time(row, "start_time");
        String doubt = row.getString("doubt");
        return new LedgerCall(
                row.getInteger("project"),
                row.getUUID("trace_id"),
                row.getLong("span_id"),
                new BillableCall(
                        names(row.getString("provider"), row.getString("request_model"), row.getString("model")),
                        start,
                        row.getBoolean("failed"),
                        usage(row),
                        null,
                        BillingJson.factors(Json.parseOrMissing(row.getString("billing")))),
                start.plus(row.getLong("response_us"), ChronoUnit.MICROS),
                row.getBigDecimal("cost"),
                row.getString("price_source").equals("unpriced"),
                row.getString("price_source").equals("sent"),
                doubt == null ? null : Doubt.ofKey(doubt));
    }

    /** The calls of a page share their names, since a reader may keep many calls. */
    private Labels names(@Nullable String provider, @Nullable String requestModel, @Nullable String model) {
        return names.computeIfAbsent(
                new CallNames(provider, requestModel, model),
                first -> Labels.NONE
                        .with(Label.PROVIDER, provider)
                        .with(Label.REQUEST_MODEL, requestModel)
                        .with(Label.RESPONSE_MODEL, model));
    }

    private static Usage usage(Row row) {
        Map<TokenType, Long> tokens = new EnumMap<>(TokenType.class);
        TOKEN_COLUMNS.forEach(tokenType -> tokens.put(tokenType, row.getLong(tokenType.key() + "_tokens")));
        return new Usage(tokens).max(BillingJson.usage(Json.parseOrMissing(row.getString("other_tokens"))));
    }
}
