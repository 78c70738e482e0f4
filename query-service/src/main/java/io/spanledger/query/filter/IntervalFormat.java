package io.spanledger.query.filter;

import io.spanledger.query.request.ValueFormat;
import io.spanledger.store.totals.Interval;
import java.time.Instant;
import java.util.Optional;

/** The width of a bucket of time. */
public final class IntervalFormat implements ValueFormat<Interval> {
    @Override
    public Optional<Interval> parse(String text, Instant now) {
        return Interval.parse(text);
    }

    @Override
    public String expected() {
        return Interval.FORMS;
    }
}
