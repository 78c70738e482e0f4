package io.spanledger.store.price;

import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import io.spanledger.store.sql.Sql;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a price is kept in a row. Release 0.1.0 takes an unknown key in the column {@code price} for an outage, so that
 * column has only token rates, and {@code definition} has the whole price if there is more.
 */
final class PriceRows {
    static final int ALL_PROJECTS = 0;

    private static final Sql INSERT = Sql.of("""
        INSERT INTO prices (project, list, price, definition)
        SELECT :project, :list::text, price::jsonb, nullif(definition, price)::jsonb
        FROM unnest(:prices::text[], :definitions::text[]) given (price, definition) RETURNING :columns
        """);

    private static final Instant NEVER = Instant.parse("9999-12-31T00:00:00Z");

    private PriceRows() {}

    static Sql insert(Sql project, @Nullable String list, List<Price> prices, Sql returnedColumns) {
        return INSERT.with("project", project)
                .with("list", list)
                .with(
                        "prices",
                        prices.stream().map(price -> json(tokenRatesOf(price))).toList())
                .with("definitions", prices.stream().map(PriceRows::json).toList())
                .with("columns", returnedColumns);
    }

    static String json(Price price) {
        return PriceJson.write(price).toString();
    }

    static Price parse(String json) throws SQLException {
        try {
            return PriceJson.read(Json.parseOrMissing(json));
        } catch (InvalidPrice e) {
            // Not the fault of any span, so the writers must wait rather than dead-letter spans.
            throw new SQLException("A stored price cannot be read. " + e.getMessage(), e);
        }
    }

    /** A price without token rates never begins for release 0.1.0, which would otherwise bill its calls as free. */
    private static Price tokenRatesOf(Price price) {
        if (price.perMillion().isEmpty()) {
            Map<TokenType, BigDecimal> none =
                    Map.of(TokenType.INPUT, BigDecimal.ZERO, TokenType.OUTPUT, BigDecimal.ZERO);
            return new Price(price.model(), price.provider(), NEVER, none, List.of());
        }
        return new Price(price.model(), price.provider(), price.validFrom(), price.perMillion(), price.tiers());
    }
}
