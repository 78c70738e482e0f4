package io.spanledger.store.sql;

import io.spanledger.model.text.Texts;
import java.lang.reflect.Array;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the parameters of a statement as the JDBC driver takes them. */
final class JdbcValues {
    private JdbcValues() {}

    static void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (!(value instanceof Collection<?> values)) {
            statement.setObject(index, encode(value));
        } else if (values.isEmpty()) {
            // It has no type of its own, so the database takes the one that its place needs.
            statement.setObject(index, "{}", Types.OTHER);
        } else {
            // The driver goes by the type of the array.
            List<Object> items = values.stream().map(JdbcValues::encode).toList();
            statement.setObject(index, items.toArray((Object[])
                    Array.newInstance(items.get(0).getClass(), 0)));
        }
    }

    private static @Nullable Object encode(@Nullable Object value) {
        if (value instanceof Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        }
        return value instanceof String text ? Texts.storable(text) : value;
    }
}
