package io.spanledger.store.price;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A price that an operator set or imported.
 *
 * @param projectId null if it holds for all projects
 * @param list the format of the file that it came from, {@code url} if it was fetched, or null if it was set by itself
 * @param price in the form of {@code PriceJson}
 */
public record StoredPrice(
        long id, @Nullable String projectId, @Nullable String list, ObjectNode price, Instant createdAt) {}
