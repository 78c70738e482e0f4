package io.spanledger.store.totals;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rollups that the migration {@code afterMigrate__rollups} defines, each after the one that it is made from. */
public enum Rollup {
    MINUTE(Interval.MINUTE, null),
    HOUR(Interval.HOUR, MINUTE),
    DAY(Interval.DAY, HOUR),
    USER(Interval.DAY, null),
    TAG(Interval.DAY, null),
    ORIGIN(Interval.DAY, null),
    DIMENSION(Interval.DAY, null);

    /** All that the daily-only rollups keep. The others keep what any statistic needs. */
    private static final Set<String> DAILY_SUMS = Set.of(
            "calls",
            "unpriced_calls",
            "estimated_calls",
            "errors",
            "input_tokens",
            "output_tokens",
            "cost",
            "discount");

    private static final Set<String> BY_MODEL =
            Set.of("project", "environment", "provider", "model", "failed", "error_type");
    private static final Set<String> BY_USER = Set.of("project", "environment", "user_id", "team", "department");
    private static final Set<String> BY_TAG = Set.of("project", "environment", "tags");
    private static final Set<String> BY_ORIGIN = Set.of(
            "project",
            "environment",
            "service",
            "agent_name",
            "trace_name",
            "prompt_name",
            "prompt_version",
            "service_tier");
    private static final Set<String> BY_DIMENSION = Set.of("project", "environment", "dimensions");

    private final Duration width;
    private final @Nullable Rollup source;

    Rollup(Interval width, @Nullable Rollup source) {
        this.width = width.length();
        this.source = source;
    }

    public String table() {
        return "calls_by_" + name().toLowerCase(Locale.ROOT);
    }

    public Interval width() {
        return new Interval(width.toMinutes(), ChronoUnit.MINUTES);
    }

    /** It is summed up from the ledger a whole day at a time, and so only when the day is over. */
    public boolean isDailyOnly() {
        return source == null && this != MINUTE;
    }

    /** Null if it is made from the ledger. */
    @Nullable
    Rollup source() {
        return source;
    }

    /** The coarsest that has all that the query needs. */
    static Optional<Rollup> fitting(AggregateQuery query) {
        return Stream.of(DAY, HOUR, MINUTE, USER, TAG, ORIGIN, DIMENSION)
                .filter(rollup -> rollup.fits(query))
                .findFirst();
    }

    private boolean fits(AggregateQuery query) {
        Interval interval = query.interval();
        return (interval == null || interval.isMadeOf(width(), query.calls().during()))
                && query.fields().allMatch(field -> keyColumns().containsAll(field.columns()))
                && query.statistics().stream().allMatch(this::keeps);
    }

    private boolean keeps(Statistic statistic) {
        LedgerExpression expression = statistic.ofRollup();
        return expression != null
                && (!isDailyOnly()
                        || expression.columns().stream()
                                .allMatch(column -> DAILY_SUMS.contains(column)
                                        || keyColumns().contains(column)));
    }

    /** The columns of the ledger that it is grouped by. */
    private Set<String> keyColumns() {
        return switch (this) {
            case MINUTE, HOUR, DAY -> BY_MODEL;
            case USER -> BY_USER;
            case TAG -> BY_TAG;
            case ORIGIN -> BY_ORIGIN;
            case DIMENSION -> BY_DIMENSION;
        };
    }
}
