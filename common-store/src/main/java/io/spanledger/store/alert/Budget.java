package io.spanledger.store.alert;

import java.math.BigDecimal;
import java.util.List;

/**
 * An amount to spend in each period.
 *
 * @param thresholds shares of the amount, each of which raises an alert
 * @param perUser each user has that amount
 */
public record Budget(BigDecimal amount, Period period, List<BigDecimal> thresholds, boolean perUser)
        implements RuleTerms {}
