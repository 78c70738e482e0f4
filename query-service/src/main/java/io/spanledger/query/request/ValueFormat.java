package io.spanledger.query.request;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** How one value is written in a request. */
public interface ValueFormat<T> {
    /** Empty if the text is no such value. A relative time counts from {@code now}. */
    Optional<T> parse(String text, Instant now);

    /** Completes the sentence "Expected …". */
    String expected();

    /** The types of JSON Schema in which it is usually sent. */
    default List<String> jsonTypes() {
        return List.of("string");
    }

    /** Empty unless there are only a few. */
    default List<String> allowed() {
        return List.of();
    }
}
