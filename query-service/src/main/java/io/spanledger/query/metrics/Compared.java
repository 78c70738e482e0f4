package io.spanledger.query.metrics;

import org.jspecify.annotations.Nullable;

/** A summary, and its comparison with the period before if that was asked for. */
public record Compared<T>(T summary, @Nullable PeriodComparison comparison) {}
