package io.spanledger.store.sql;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes arrays of the class of their elements, since both drivers choose the SQL type by the class of the array. */
final class TypedArrays {
    private TypedArrays() {}

    /** Converts one element to what a driver takes. */
    interface Encoder {
        @Nullable
        Object encode(@Nullable Object value);
    }

    static Object[] of(Collection<?> values, Encoder encoder) {
        Object[] items = values.stream().map(encoder::encode).toArray();
        Object sample = Arrays.stream(items)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("An array of nulls alone has no type"));
        Object[] typed = (Object[]) Array.newInstance(sample.getClass(), items.length);
        System.arraycopy(items, 0, typed, 0, items.length);
        return typed;
    }
}
