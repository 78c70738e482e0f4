package io.spanledger.query.filter;

import io.spanledger.query.request.ValueFormat;
import io.spanledger.store.totals.Comparison;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A comparison, as a word or as a symbol. */
public final class ComparisonFormat implements ValueFormat<Comparison> {
    @Override
    public Optional<Comparison> parse(String text, Instant now) {
        return Stream.of(Comparison.values())
                .filter(comparison -> comparison.key().equalsIgnoreCase(text)
                        || comparison.symbol().equals(text))
                .findFirst();
    }

    @Override
    public String expected() {
        return "one of " + String.join(", ", allowed());
    }

    @Override
    public List<String> allowed() {
        return Stream.concat(
                        Stream.of(Comparison.values()).map(Comparison::key),
                        Stream.of(Comparison.values()).map(Comparison::symbol))
                .toList();
    }
}
