package io.spanledger.query.response;

import java.io.IOException;
import java.util.function.Function;

/**
 * A response that is read from the database while it is written. Its {@link LazyList}s work only until the sink returns,
 * which is when its snapshot of the database ends.
 */
public interface Streamed<T> {
    void writeTo(Sink<T> sink) throws IOException;

    default <U> Streamed<U> map(Function<T, U> mapper) {
        return sink -> writeTo(value -> sink.accept(mapper.apply(value)));
    }
}
