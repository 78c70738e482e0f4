package io.spanledger.store.sql;

import io.spanledger.model.text.Texts;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Tuple;
import io.vertx.sqlclient.data.Numeric;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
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
            return TypedArrays.of(values, ReactiveValues::encode);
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
