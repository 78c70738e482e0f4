package io.spanledger.store.write;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.SentCost;
import io.spanledger.model.pricing.Amounts;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.project.DimensionJson;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The groups of columns that spans, calls and traces have in common. */
final class SharedColumns {
    /** The token types that totals are kept of. The others go into {@code other_tokens}. */
    private static final List<TokenType> SUMMED = List.of(
            TokenType.INPUT, TokenType.OUTPUT, TokenType.CACHE_READ, TokenType.CACHE_WRITE, TokenType.REASONING);

    static final Columns<Amounts> AMOUNTS = new Columns<Amounts>()
            .add("cost", (amounts, out) -> out.numeric(amounts.total()))
            .add("input_cost", (amounts, out) -> out.numeric(amounts.input()))
            .add("output_cost", (amounts, out) -> out.numeric(amounts.output()))
            .add("cache_read_cost", (amounts, out) -> out.numeric(amounts.cacheRead()))
            .add("cache_write_cost", (amounts, out) -> out.numeric(amounts.cacheWrite()))
            .add("reasoning_cost", (amounts, out) -> out.numeric(amounts.reasoning()));

    static final Columns<Optional<SentCost>> SENT_COST = new Columns<Optional<SentCost>>()
            .add(
                    "sent_cost",
                    (sent, out) -> out.numeric(sent.map(SentCost::total).orElse(null)))
            .add(
                    "sent_input_cost",
                    (sent, out) -> out.numeric(sent.map(SentCost::input).orElse(null)));

    static final Columns<Usage> OTHER_TOKENS = new Columns<Usage>().add("other_tokens", (usage, out) -> {
        ObjectNode others = Json.object();
        usage.tokens().forEach((tokenType, count) -> {
            if (!SUMMED.contains(tokenType)) {
                others.put(tokenType.key(), count);
            }
        });
        out.jsonb(others);
    });

    static final Columns<Labels> DIMENSIONS = new Columns<Labels>()
            .add("dimensions", (labels, out) -> out.jsonb(DimensionJson.write(labels.dimensions())));

    private SharedColumns() {}

    /** A table in which most rows have no tokens saves space with NULL in the place of zero. */
    static Columns<Usage> tokens(boolean zeroAsNull) {
        Columns<Usage> columns = new Columns<>();
        for (TokenType tokenType : SUMMED) {
            columns.add(
                    tokenType.key() + "_tokens",
                    (usage, out) -> out.int8(zeroAsNull && usage.get(tokenType) == 0 ? null : usage.get(tokenType)));
        }
        return columns;
    }

    static Columns<Labels> labels(List<Label> which) {
        Columns<Labels> columns = new Columns<>();
        which.forEach(label -> columns.add(label.column(), (labels, out) -> out.text(labels.get(label))));
        return columns;
    }

    static Map<String, String> dimensions(ResultSet row) throws SQLException {
        return DimensionJson.values(Json.parseOrMissing(row.getString("dimensions")));
    }

    static Usage usage(ResultSet row) throws SQLException {
        Map<TokenType, Long> tokens = new EnumMap<>(TokenType.class);
        for (TokenType tokenType : SUMMED) {
            tokens.put(tokenType, row.getLong(tokenType.key() + "_tokens"));
        }
        Json.parseOrMissing(row.getString("other_tokens"))
                .forEachEntry((key, count) ->
                        TokenType.byKey(key).ifPresent(tokenType -> tokens.put(tokenType, count.asLong())));
        return new Usage(tokens);
    }

    static @Nullable SentCost sentCost(ResultSet row) throws SQLException {
        BigDecimal total = row.getBigDecimal("sent_cost");
        return total == null ? null : new SentCost(total, row.getBigDecimal("sent_input_cost"));
    }

    static @Nullable Long parent(SpanOutline span) {
        return span.isRoot() ? null : span.parentSpanId();
    }
}
