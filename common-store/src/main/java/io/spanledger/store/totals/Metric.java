package io.spanledger.store.totals;

import static io.spanledger.store.totals.Aggregation.AVG;
import static io.spanledger.store.totals.Aggregation.COUNT;
import static io.spanledger.store.totals.Aggregation.SUM;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.model.money.Money;
import java.util.List;
import java.util.Locale;

/** What can be asked of the ledger. A request is one counted model call. */
public enum Metric {
    REQUEST_COUNT("requests", SUM),
    TOKEN_USAGE("tokens", SUM),
    PROMPT_TOKENS("tokens", SUM),
    COMPLETION_TOKENS("tokens", SUM),
    COST_USD("USD", SUM),
    LATENCY("ms", AVG),
    TIME_TO_FIRST_TOKEN("ms", AVG),
    TOKENS_PER_SECOND("tokens/s", AVG),
    ERROR_RATE("percent", AVG),
    SUCCESS_RATE("percent", AVG);

    private final String unit;
    private final Aggregation usual;

    Metric(String unit, Aggregation usual) {
        this.unit = unit;
        this.usual = usual;
    }

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String unit() {
        return unit;
    }

    public Aggregation usual() {
        return usual;
    }

    public List<Aggregation> aggregations() {
        return switch (this) {
            case REQUEST_COUNT -> List.of(SUM, COUNT);
            case ERROR_RATE, SUCCESS_RATE -> List.of(AVG);
            default -> List.of(Aggregation.values());
        };
    }

    /** Takes one of its {@link #aggregations}. */
    public Statistic statistic(Aggregation how) {
        Statistic errorRate = Statistic.ERRORS.per(Statistic.CALLS).map(share -> "100 * " + share);
        return switch (this) {
            case REQUEST_COUNT -> Statistic.CALLS;
            case TOKEN_USAGE -> amount("c.input_tokens + c.output_tokens", how, 3);
            case PROMPT_TOKENS -> amount("c.input_tokens", how, 3);
            case COMPLETION_TOKENS -> amount("c.output_tokens", how, 3);
            case COST_USD -> amount("c.cost", how, Money.SCALE);
            case LATENCY -> time("c.duration_us", how);
            case TIME_TO_FIRST_TOKEN -> time("c.first_token_us", how);
            case TOKENS_PER_SECOND ->
                measured("tokens_per_second(c.output_tokens, c.duration_us)", "c.speed", how)
                        .rounded(3);
            case ERROR_RATE -> errorRate.rounded(4);
            case SUCCESS_RATE -> errorRate.map(percent -> "100 - " + percent).rounded(4);
        };
    }

    /** Every call has one. */
    private static Statistic amount(String value, Aggregation how, int places) {
        return switch (how) {
            case SUM -> Statistic.sum(value);
            case COUNT -> Statistic.CALLS;
            case AVG -> Statistic.sum(value).per(Statistic.CALLS).rounded(places);
            default -> new Statistic(exact(value, how), null).rounded(places);
        };
    }

    /** The rollups keep its count and its sum, in columns that start with the prefix. */
    private static Statistic measured(String value, String prefix, Aggregation how) {
        return switch (how) {
            case SUM -> new Statistic("coalesce(sum(" + value + "), 0)", "coalesce(sum(" + prefix + "_sum), 0)");
            case COUNT -> new Statistic("count(" + value + ")", "coalesce(sum(" + prefix + "_count), 0)");
            case AVG -> measured(value, prefix, SUM).per(measured(value, prefix, COUNT));
            default -> new Statistic(exact(value, how), null);
        };
    }

    /** The rollups also keep its extremes and its histogram. */
    private static Statistic time(String column, Aggregation how) {
        Statistic micros = switch (how) {
            case SUM, COUNT, AVG -> measured(column, column, how);
            case MIN, MAX -> new Statistic(exact(column, how), exact(column + "_" + how.key(), how));
            default ->
                new Statistic(
                        exact(column, how),
                        "greatest(min(%1$s_min), least(max(%1$s_max), histogram_percentile(histogram_sum(%1$s_histogram), %2$s)))"
                                .formatted(column, how.fraction()));
        };
        return how == COUNT
                ? micros
                : micros.map(sql -> "(" + sql + ") * 0.001").rounded(3);
    }

    private static String exact(String value, Aggregation how) {
        return how.isPercentile()
                ? "percentile_cont(" + how.fraction() + ") WITHIN GROUP (ORDER BY " + value + ")"
                : how.key() + "(" + value + ")";
    }
}
