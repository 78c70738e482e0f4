package io.spanledger.query.price;

import io.spanledger.store.sql.Database;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A model that was called without a price. */
public record UnpricedModel(
        @Nullable String model,
        @Nullable String provider,
        long calls,
        long inputTokens,
        long outputTokens,
        long totalTokens,
        Instant firstSeen,
        Instant lastSeen) {
    static UnpricedModel of(Row row) {
        return new UnpricedModel(
                row.getString("model"),
                row.getString("provider"),
                row.getLong("calls"),
                row.getLong("input_tokens"),
                row.getLong("output_tokens"),
                row.getLong("total_tokens"),
                Database.time(row, "first_seen"),
                Database.time(row, "last_seen"));
    }
}
