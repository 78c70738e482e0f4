package io.spanledger.query.request;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One of a few words, whose case matters, as it does not for an enum. A subclass names them for {@link ParsedBy}. */
public class ExactWords<T> implements ValueFormat<T> {
    private final Map<String, T> byWord = new LinkedHashMap<>();

    public ExactWords(List<T> values, Function<T, String> word) {
        values.forEach(value -> byWord.put(word.apply(value), value));
    }

    @Override
    public Optional<T> parse(String text, Instant now) {
        return Optional.ofNullable(byWord.get(text));
    }

    @Override
    public String expected() {
        return "one of " + String.join(", ", allowed());
    }

    @Override
    public List<String> allowed() {
        return List.copyOf(byWord.keySet());
    }
}
