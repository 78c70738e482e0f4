package io.spanledger.store.sql;

import io.spanledger.model.text.Texts;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Binds the parameters of a statement as the JDBC driver takes them. */
final class JdbcValues {
    /** The driver knows the array type of only some classes by itself. */
    private static final Map<Class<?>, String> ELEMENT_TYPES = Map.of(
            String.class, "text",
            UUID.class, "uuid",
            Long.class, "int8",
            Integer.class, "int4",
            Double.class, "float8",
            BigDecimal.class, "numeric",
            Boolean.class, "bool",
            byte[].class, "bytea",
            OffsetDateTime.class, "timestamptz");

    private JdbcValues() {}

    static void bind(PreparedStatement statement, Sql.Rendered sql) throws SQLException {
        int index = 1;
        for (Object value : sql.parameters()) {
            if (value instanceof Collection<?> values) {
                bindArray(statement, index++, values);
            } else {
                statement.setObject(index++, encode(value));
            }
        }
    }

    private static void bindArray(PreparedStatement statement, int index, Collection<?> values) throws SQLException {
        if (values.isEmpty()) {
            // It has no type of its own, so the database takes the one that its place needs.
            statement.setObject(index, "{}", Types.OTHER);
            return;
        }
        if (BinaryUuidArray.canHold(values)) {
            BinaryUuidArray.bind(statement, index, values);
            return;
        }
        Object[] array = TypedArrays.of(values, JdbcValues::encode);
        String type = ELEMENT_TYPES.get(array.getClass().getComponentType());
        if (type == null) {
            throw new IllegalArgumentException(
                    "There is no array type for " + array.getClass().getSimpleName());
        }
        statement.setArray(index, statement.getConnection().createArrayOf(type, array));
    }

    private static @Nullable Object encode(@Nullable Object value) {
        if (value instanceof Instant time) {
            return time.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
        }
        return value instanceof String text ? Texts.storable(text) : value;
    }
}
