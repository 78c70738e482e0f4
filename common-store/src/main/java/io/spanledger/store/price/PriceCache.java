package io.spanledger.store.price;

import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.Discount;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceTable;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The prices in force, as writers need them. They are read again only when they have changed. */
public final class PriceCache {
    private static final Sql LOCK_PRICES = Sql.of("SELECT hold_prices()");
    private static final Sql SELECT =
            Sql.of("SELECT project, list, coalesce(definition, price) FROM prices ORDER BY id");

    private static final Sql SELECT_DISCOUNTS = Sql.of("SELECT * FROM discounts ORDER BY id DESC");

    private volatile Snapshot snapshot = new Snapshot(-1, Map.of(), List.of(), new ConcurrentHashMap<>());

    private enum Origin {
        SET,
        IMPORTED,
        FETCHED;

        static Origin ofList(@Nullable String list) {
            if (list == null) {
                return SET;
            }
            return list.equals(FetchedPriceStore.LIST) ? FETCHED : IMPORTED;
        }
    }

    private record TableKey(int project, Origin origin) {}

    private record ScopedDiscount(int project, Discount discount) {
        static ScopedDiscount of(ResultSet row) throws SQLException {
            int project = row.getInt("project");
            return new ScopedDiscount(
                    project,
                    new Discount(
                            row.getBigDecimal("percent"),
                            project != PriceRows.ALL_PROJECTS,
                            row.getString("provider"),
                            row.getString("model"),
                            row.getObject("valid_from") == null ? null : Jdbc.time(row, "valid_from"),
                            row.getObject("valid_to") == null ? null : Jdbc.time(row, "valid_to")));
        }
    }

    private record Snapshot(
            long revision,
            Map<TableKey, PriceTable> tables,
            List<ScopedDiscount> discounts,
            Map<Integer, Pricer> pricers) {
        Pricer newPricer(int project) {
            return new Pricer(BuiltinPrices.INSTANCE)
                    .withCustom(tablesOf(project, Origin.SET))
                    .withImported(tablesOf(project, Origin.IMPORTED, Origin.FETCHED))
                    .withDiscounts(discounts.stream()
                            .filter(one -> one.project() == project || one.project() == PriceRows.ALL_PROJECTS)
                            .map(ScopedDiscount::discount)
                            .toList());
        }

        private List<PriceTable> tablesOf(int project, Origin... origins) {
            return Stream.of(origins)
                    .flatMap(origin ->
                            Stream.of(new TableKey(project, origin), new TableKey(PriceRows.ALL_PROJECTS, origin)))
                    .map(tables::get)
                    .filter(Objects::nonNull)
                    .toList();
        }
    }

    /** No price changes until the transaction ends. So once a change is committed, no call is stored at the old price. */
    public Pricer pricer(Connection transaction, int project) throws SQLException {
        long revision =
                Jdbc.first(transaction, LOCK_PRICES, row -> row.getLong(1)).orElseThrow();
        Snapshot known = snapshot;
        Snapshot current = known.revision() == revision
                ? known
                : new Snapshot(
                        revision,
                        load(transaction),
                        Jdbc.list(transaction, SELECT_DISCOUNTS, ScopedDiscount::of),
                        new ConcurrentHashMap<>());
        snapshot = current;
        return current.pricers().computeIfAbsent(project, current::newPricer);
    }

    private static Map<TableKey, PriceTable> load(Connection transaction) throws SQLException {
        Map<TableKey, List<Price>> prices = new HashMap<>();
        Jdbc.forEach(transaction, SELECT, 0, row -> {
            TableKey table = new TableKey(row.getInt(1), Origin.ofList(row.getString(2)));
            prices.computeIfAbsent(table, first -> new ArrayList<>()).add(PriceRows.parse(row.getString(3)));
        });
        return prices.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> new PriceTable(entry.getValue())));
    }
}
