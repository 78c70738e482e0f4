package io.spanledger.query.request;

import io.spanledger.model.otlp.Ids;
import io.spanledger.store.catalog.FieldType;
import java.time.Instant;
import java.util.Optional;

/** A span id in hex. */
public final class SpanIdFormat implements ValueFormat<Long> {
    @Override
    public Optional<Long> parse(String text, Instant now) {
        return Ids.parseSpanId(text);
    }

    @Override
    public String expected() {
        return FieldType.SPAN_ID.expected();
    }
}
