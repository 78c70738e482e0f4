package io.spanledger.query.filter;

import io.spanledger.query.request.ValueFormat;
import io.spanledger.store.totals.Dimension;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A dimension of the ledger, under its name or that of a trace's field. */
public final class DimensionFormat implements ValueFormat<Dimension> {
    @Override
    public Optional<Dimension> parse(String text, Instant now) {
        return Dimension.named(text);
    }

    @Override
    public String expected() {
        return "one of " + String.join(", ", allowed());
    }

    @Override
    public List<String> allowed() {
        return Stream.of(Dimension.values()).map(Dimension::key).toList();
    }
}
