package io.spanledger.store.price;

import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.pricing.PriceTable;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.text.Json;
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

/** The prices in force, as writers need them. They are read again only when they have changed. */
public final class PriceCache {
    private static final int ALL_PROJECTS = 0;
    private static final Sql LOCK_PRICES = Sql.of("SELECT hold_prices()");
    private static final Sql SELECT =
            Sql.of("SELECT project, list IS NOT NULL, coalesce(definition, price) FROM prices ORDER BY id");

    private volatile Snapshot snapshot = new Snapshot(-1, Map.of(), new ConcurrentHashMap<>());

    private record TableKey(int project, boolean imported) {}

    private record PriceRow(TableKey table, String json) {
        static PriceRow read(ResultSet row) throws SQLException {
            return new PriceRow(new TableKey(row.getInt(1), row.getBoolean(2)), row.getString(3));
        }
    }

    private record Snapshot(long revision, Map<TableKey, PriceTable> tables, Map<Integer, Pricer> pricers) {}

    /** No price changes until the transaction ends. So once a change is committed, no call is stored at the old price. */
    public Pricer pricer(Connection transaction, int project) throws SQLException {
        long revision =
                Jdbc.first(transaction, LOCK_PRICES, row -> row.getLong(1)).orElseThrow();
        Snapshot known = snapshot;
        Snapshot current = known.revision() == revision
                ? known
                : new Snapshot(revision, load(transaction), new ConcurrentHashMap<>());
        snapshot = current;
        return current.pricers()
                .computeIfAbsent(
                        project,
                        key -> new Pricer(BuiltinPrices.INSTANCE)
                                .withCustom(Stream.of(
                                                new TableKey(key, false),
                                                new TableKey(ALL_PROJECTS, false),
                                                new TableKey(key, true),
                                                new TableKey(ALL_PROJECTS, true))
                                        .map(current.tables()::get)
                                        .filter(Objects::nonNull)
                                        .toList()));
    }

    private static Map<TableKey, PriceTable> load(Connection transaction) throws SQLException {
        Map<TableKey, List<Price>> prices = new HashMap<>();
        try {
            for (PriceRow row : Jdbc.list(transaction, SELECT, PriceRow::read)) {
                prices.computeIfAbsent(row.table(), table -> new ArrayList<>())
                        .add(PriceJson.read(Json.parseOrMissing(row.json())));
            }
        } catch (InvalidPrice e) {
            // Not the fault of any span, so the writers must wait rather than dead-letter spans.
            throw new SQLException("A stored price cannot be read. " + e.getMessage(), e);
        }
        return prices.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> new PriceTable(entry.getValue())));
    }
}
