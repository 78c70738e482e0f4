package io.spanledger.store.price;

import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.pricing.PriceTable;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.text.Json;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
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

    private volatile Edition edition = new Edition(-1, Map.of(), new ConcurrentHashMap<>());

    private record Shelf(int project, boolean imported) {}

    private record Edition(long revision, Map<Shelf, PriceTable> tables, Map<Integer, Pricer> pricers) {}

    /** No price changes until the transaction ends. So once a change is committed, nothing is booked at the old price. */
    public Pricer pricer(Connection transaction, int project) throws SQLException {
        long revision;
        try (Statement statement = transaction.createStatement();
                ResultSet row = statement.executeQuery("SELECT hold_prices()")) {
            row.next();
            revision = row.getLong(1);
        }
        Edition known = edition;
        Edition current = known.revision() == revision
                ? known
                : new Edition(revision, load(transaction), new ConcurrentHashMap<>());
        edition = current;
        return current.pricers()
                .computeIfAbsent(
                        project,
                        key -> new Pricer(BuiltinPrices.INSTANCE)
                                .withCustom(Stream.of(
                                                new Shelf(key, false),
                                                new Shelf(ALL_PROJECTS, false),
                                                new Shelf(key, true),
                                                new Shelf(ALL_PROJECTS, true))
                                        .map(current.tables()::get)
                                        .filter(Objects::nonNull)
                                        .toList()));
    }

    private static Map<Shelf, PriceTable> load(Connection transaction) throws SQLException {
        Map<Shelf, List<Price>> prices = new HashMap<>();
        try (Statement statement = transaction.createStatement();
                ResultSet rows =
                        statement.executeQuery("SELECT project, list IS NOT NULL, price FROM prices ORDER BY id")) {
            while (rows.next()) {
                prices.computeIfAbsent(new Shelf(rows.getInt(1), rows.getBoolean(2)), shelf -> new ArrayList<>())
                        .add(PriceJson.read(Json.parseOrMissing(rows.getString(3))));
            }
        } catch (InvalidPrice e) {
            // Not the fault of any span, so the writers must wait rather than set spans aside.
            throw new SQLException("A stored price cannot be read. " + e.getMessage(), e);
        }
        return prices.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, shelf -> new PriceTable(shelf.getValue())));
    }
}
