package io.spanledger.query.response;

import java.io.IOException;

/** Takes things one by one, as they are read. */
public interface Sink<T> {
    void accept(T one) throws IOException;
}
