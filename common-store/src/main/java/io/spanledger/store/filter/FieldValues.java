package io.spanledger.store.filter;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import org.jspecify.annotations.Nullable;

/** One row, for a filter in memory. */
public interface FieldValues {
    /** In the form that {@link FieldType#read} gives. It is not asked for a custom key, but for the key's object. */
    @Nullable
    Object get(Field field);
}
