package io.spanledger.query.filter;

import io.spanledger.model.span.OwnDimension;
import io.spanledger.query.request.ValueFormat;
import io.spanledger.store.totals.Dimension;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;

/** A dimension of the ledger, under its name or that of a trace's field. The binder checks that an own one is defined. */
public class DimensionFormat implements ValueFormat<Dimension> {
    @Override
    public Optional<Dimension> parse(String text, Instant now) {
        return Optional.of(text).filter(OwnDimension::isValidName).map(Dimension::valueOf);
    }

    @Override
    public String expected() {
        return "one of " + Dimension.builtIn().stream().map(Dimension::key).collect(Collectors.joining(", "))
                + ", or one of the project's own dimensions";
    }
}
