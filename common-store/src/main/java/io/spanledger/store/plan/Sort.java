package io.spanledger.store.plan;

import io.spanledger.store.catalog.Field;

/** One key of an order. Nulls come last, and texts go by code point. */
public record Sort(Field field, boolean descending) {
    public static Sort up(Field field) {
        return new Sort(field, false);
    }

    public static Sort down(Field field) {
        return new Sort(field, true);
    }
}
