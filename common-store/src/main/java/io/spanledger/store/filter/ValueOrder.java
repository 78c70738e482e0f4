package io.spanledger.store.filter;

import io.spanledger.store.catalog.FieldType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;

/** The order in which PostgreSQL has the values of each type. */
final class ValueOrder {
    /** The collation "C". {@code String.compareTo} goes by UTF-16 units, which differs above U+D7FF. */
    private static final Comparator<Object> BY_CODE_POINT =
            Comparator.comparing(text -> ((String) text).codePoints().toArray(), Arrays::compare);

    private static final Comparator<UUID> UNSIGNED = Comparator.comparing(
                    UUID::getMostSignificantBits, Long::compareUnsigned)
            .thenComparing(UUID::getLeastSignificantBits, Long::compareUnsigned);

    private ValueOrder() {}

    /** For a list, that of its elements. */
    static Comparator<Object> of(FieldType type) {
        return switch (type) {
            case TEXT, TEXTS -> BY_CODE_POINT;
            case INTEGER, DECIMAL, SPAN_ID -> Comparator.comparing(ValueOrder::decimal);
            case BOOLEAN -> Comparator.comparing(Boolean.class::cast);
            case TIME -> Comparator.comparing(Instant.class::cast);
            case TRACE_ID, HASH -> Comparator.comparing(UUID.class::cast, UNSIGNED);
            case OBJECT, JSON, HASHES, BYTES -> throw new FilterPredicate.NeedsDatabase("A comparison of " + type);
        };
    }

    private static BigDecimal decimal(Object number) {
        return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(((Number) number).longValue());
    }
}
