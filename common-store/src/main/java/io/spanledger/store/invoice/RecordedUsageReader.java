package io.spanledger.store.invoice;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.match.RecordedUsage;
import io.spanledger.model.pricing.names.BilledNames;
import io.spanledger.model.usage.TokenType;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Permission;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads the ledger by UTC day, as providers itemize it: web searches apart, and a step under the model that served it.
 * All comes from the rollups, except for the few calls that have such steps.
 */
public final class RecordedUsageReader {
    private static final String UNKNOWN_PROVIDER = "unknown";

    private static final List<Statistic> STATISTICS = List.of(
            Statistic.CALLS,
            Statistic.COST,
            Statistic.UNPRICED,
            Statistic.ESTIMATED,
            Statistic.INPUT_TOKENS,
            Statistic.CACHE_READ_TOKENS,
            Statistic.CACHE_WRITE_TOKENS,
            Statistic.OUTPUT_TOKENS,
            Statistic.WEB_SEARCHES,
            Statistic.WEB_SEARCH_COST,
            Statistic.OTHER_MODEL_CALLS);

    private static final Sql OTHER_MODELS = Sql.of("""
        SELECT date_trunc('day', start_time, 'UTC') AS day, provider, model, line ->> 'model' AS other_model, line ->> 'unit' AS unit,
            sum((line -> 'quantity')::numeric) AS quantity, sum((line -> 'amount')::numeric) AS amount
        FROM calls CROSS JOIN LATERAL jsonb_array_elements(items -> 'lines') line
        WHERE project = ANY(:projects::integer[]) AND start_time >= :from AND start_time < :to AND has_other_models(items)
            AND line ->> 'model' IS NOT NULL AND line ->> 'unit' <> 'web_search'
        GROUP BY 1, 2, 3, 4, 5""");

    private final ReadTransaction transaction;
    private final Totals totals;
    private final Map<Names, String> providers = new HashMap<>();

    private record Names(
            @Nullable String provider, @Nullable String model) {}

    public RecordedUsageReader(ReadTransaction transaction, Rights rights) {
        Permission.COST.require(rights);
        this.transaction = transaction;
        totals = new Totals(transaction, rights);
    }

    /** Takes whole UTC days. The amounts add up to the ledger's cost. A web search has the name of its model. */
    public List<RecordedUsage> read(List<Integer> projects, TimeWindow during) {
        List<RecordedUsage> usage = new ArrayList<>();
        SortedSet<Instant> withOtherModels = new TreeSet<>();
        AggregateQuery query = AggregateQuery.of(new CallFilter(projects, during, Filter.all()), STATISTICS)
                .by(List.of(Dimension.PROVIDER, Dimension.MODEL))
                .every(Interval.DAY);
        for (AggregateRow row : totals.groups(query)) {
            addGroup(row, usage);
            if (row.count(Statistic.OTHER_MODEL_CALLS) > 0) {
                withOtherModels.add(row.time());
            }
        }
        if (!withOtherModels.isEmpty()) {
            transaction
                    .rows(OTHER_MODELS
                            .with("projects", projects)
                            .with("from", withOtherModels.first())
                            .with("to", withOtherModels.last().plus(Duration.ofDays(1))))
                    .forEach(row -> moveToOtherModel(row, usage));
        }
        return usage;
    }

    private void addGroup(AggregateRow row, List<RecordedUsage> usage) {
        LocalDate date = ReportDay.dateOf(row.time());
        String model = row.key(Dimension.MODEL);
        String provider = provider(row.key(Dimension.PROVIDER), model);
        BigDecimal searchCost = row.total(Statistic.WEB_SEARCH_COST);
        usage.add(new RecordedUsage(
                date,
                provider,
                charge(Charge.Type.MODEL, model),
                row.total(Statistic.COST).subtract(searchCost),
                new Quantities(Map.of(
                        Quantity.REQUESTS, row.count(Statistic.CALLS),
                        Quantity.INPUT_TOKENS, row.count(Statistic.INPUT_TOKENS),
                        Quantity.CACHE_READ_TOKENS, row.count(Statistic.CACHE_READ_TOKENS),
                        Quantity.CACHE_WRITE_TOKENS, row.count(Statistic.CACHE_WRITE_TOKENS),
                        Quantity.OUTPUT_TOKENS, row.count(Statistic.OUTPUT_TOKENS))),
                row.count(Statistic.UNPRICED),
                row.count(Statistic.ESTIMATED)));
        BigDecimal searches = row.total(Statistic.WEB_SEARCHES);
        if (searches.signum() != 0 || searchCost.signum() != 0) {
            Quantities count = Quantities.UNKNOWN.with(Quantity.WEB_SEARCHES, searches.longValue());
            usage.add(
                    new RecordedUsage(date, provider, charge(Charge.Type.WEB_SEARCH, model), searchCost, count, 0, 0));
        }
    }

    /** A call's cost includes that of such a step, and its token counts do not. */
    private void moveToOtherModel(Row row, List<RecordedUsage> usage) {
        LocalDate date = ReportDay.dateOf(Database.time(row, "day"));
        String model = row.getString("model");
        String provider = provider(row.getString("provider"), model);
        BigDecimal amount = row.getBigDecimal("amount");
        Quantities tokens = TokenType.byKey(row.getString("unit"))
                .map(type ->
                        Quantities.ofTokens(type, row.getBigDecimal("quantity").longValue()))
                .orElse(Quantities.UNKNOWN);
        usage.add(new RecordedUsage(
                date, provider, charge(Charge.Type.MODEL, model), amount.negate(), Quantities.UNKNOWN, 0, 0));
        usage.add(new RecordedUsage(date, provider, Charge.model(row.getString("other_model")), amount, tokens, 0, 0));
    }

    private static Charge charge(Charge.Type type, @Nullable String model) {
        return new Charge(type, requireNonNullElse(model, ""));
    }

    private String provider(@Nullable String label, @Nullable String model) {
        return providers.computeIfAbsent(
                new Names(label, model),
                names -> requireNonNullElse(BilledNames.provider(label, model), UNKNOWN_PROVIDER));
    }
}
