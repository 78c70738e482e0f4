package io.spanledger.store.sql;

import io.spanledger.model.text.Texts;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Tuple;
import io.vertx.sqlclient.data.Numeric;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts the parameters of a statement to the types that the reactive client takes. */
final class ReactiveValues {
    private ReactiveValues() {}

    static Tuple tuple(Sql.Rendered statement) {
        Tuple tuple = Tuple.tuple();
        statement.parameters().forEach(value -> tuple.addValue(encode(value)));
        return tuple;
    }

    private static @Nullable Object encode(@Nullable Object value) {
        if (value instanceof Collection<?> values) {
            // The client goes by the type of the array. An empty one has none, and null matches as little.
            List<Object> items = values.stream().map(ReactiveValues::encode).toList();
            return items.isEmpty()
                    ? null
                    : items.toArray((Object[]) Array.newInstance(items.get(0).getClass(), 0));
        }
        if (value instanceof Instant time) {
            return time.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
        }
        if (value instanceof BigDecimal number) {
            return Numeric.create(number);
        }
        if (value instanceof byte[] bytes) {
            return Buffer.buffer(bytes);
        }
        return value instanceof String text ? Texts.storable(text) : value;
    }
}
