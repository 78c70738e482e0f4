package io.spanledger.store.alert;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.spanledger.model.money.Money;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A condition on the calls of a window that ends now.
 *
 * @param value for an anomaly, how many times the usual spend is too much
 * @param minimum only for an anomaly: the dollars above the usual that are too little for an alert
 */
public record Monitor(
        Metric metric,
        Aggregation aggregation,
        String window,
        MonitorOperator operator,
        BigDecimal value,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal minimum)
        implements RuleTerms {
    @Override
    public boolean suitFirstRelease() {
        return metric.isInFirstRelease() && operator != MonitorOperator.ANOMALY;
    }

    public Interval interval() {
        return Interval.parse(window).orElseThrow();
    }

    /** Spend above this is an anomaly. */
    public BigDecimal limitAbove(BigDecimal usual) {
        return Money.plain(Money.round(usual.multiply(value).max(usual.add(requireNonNull(minimum)))));
    }
}
