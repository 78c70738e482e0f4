package io.spanledger.store.analysis;

import io.spanledger.model.pricing.Pricer;
import io.spanledger.store.price.PriceCache;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** The prices in force, for a reader. Unlike a writer, it does not keep them from changing while it works. */
public final class ProjectPricers {
    private final DataSource source;
    private final PriceCache prices = new PriceCache();

    public ProjectPricers(DataSource source) {
        this.source = source;
    }

    /** By the keys of the projects. */
    public Map<Integer, Pricer> of(List<Integer> projects) {
        try (Connection connection = source.getConnection()) {
            Map<Integer, Pricer> pricers = new HashMap<>();
            for (int project : projects) {
                pricers.put(project, prices.pricer(connection, project));
            }
            return pricers;
        } catch (SQLException e) {
            throw new IllegalStateException("The prices could not be read", e);
        }
    }
}
