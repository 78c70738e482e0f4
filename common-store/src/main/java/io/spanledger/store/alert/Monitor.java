package io.spanledger.store.alert;

import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Comparison;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import java.math.BigDecimal;

/** A condition on the calls of a window that ends now. */
public record Monitor(Metric metric, Aggregation aggregation, String window, Comparison operator, BigDecimal value)
        implements RuleTerms {
    @Override
    public boolean suitFirstRelease() {
        return metric.isInFirstRelease();
    }

    public Interval interval() {
        return Interval.parse(window).orElseThrow();
    }
}
