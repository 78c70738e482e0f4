package io.spanledger.store.totals;

import static io.spanledger.store.totals.Dimension.DEPARTMENT;
import static io.spanledger.store.totals.Dimension.ENVIRONMENT;
import static io.spanledger.store.totals.Dimension.ERROR_TYPE;
import static io.spanledger.store.totals.Dimension.MODEL;
import static io.spanledger.store.totals.Dimension.PROJECT;
import static io.spanledger.store.totals.Dimension.PROVIDER;
import static io.spanledger.store.totals.Dimension.STATUS;
import static io.spanledger.store.totals.Dimension.TEAM;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rollups that the migration {@code afterMigrate__rollups} defines, each after the one that it is made from. */
public enum Rollup {
    MINUTE(Interval.MINUTE, null),
    HOUR(Interval.HOUR, MINUTE),
    DAY(Interval.DAY, HOUR),
    USER(Interval.DAY, null),
    TAG(Interval.DAY, null);

    /** The columns of the sums by user and by tag. The others have more. */
    private static final Set<String> SUMS = Set.of(
            "calls",
            "unpriced_calls",
            "errors",
            "input_tokens",
            "output_tokens",
            "cost",
            "project",
            "environment",
            "user_id",
            "team",
            "department");

    private static final Pattern COLUMN = Pattern.compile("\\bc\\.(\\w+)");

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
        return this == USER || this == TAG;
    }

    /** Null if it is made from the ledger. */
    @Nullable
    Rollup source() {
        return source;
    }

    /** The coarsest that can answer. */
    static Optional<Rollup> fitting(AggregateQuery query) {
        return Stream.of(DAY, HOUR, MINUTE, USER, TAG)
                .filter(rollup -> rollup.fits(query))
                .findFirst();
    }

    /** The columns of the alias {@code c} that some SQL uses. */
    static Stream<String> columnsIn(String sql) {
        return COLUMN.matcher(sql).results().map(found -> found.group(1));
    }

    private boolean fits(AggregateQuery query) {
        Interval interval = query.interval();
        return (interval == null || interval.isMadeOf(width()))
                && query.dimensions().allMatch(dimensions()::contains)
                && query.statistics().stream()
                        .map(Statistic::ofRollup)
                        .allMatch(sql ->
                                sql != null && (!isDailyOnly() || columnsIn(sql).allMatch(SUMS::contains)));
    }

    private Set<Dimension> dimensions() {
        return switch (this) {
            case MINUTE, HOUR, DAY -> Set.of(PROJECT, ENVIRONMENT, PROVIDER, MODEL, STATUS, ERROR_TYPE);
            case USER -> Set.of(PROJECT, ENVIRONMENT, Dimension.USER, TEAM, DEPARTMENT);
            case TAG -> Set.of(PROJECT, ENVIRONMENT, Dimension.TAG);
        };
    }
}
