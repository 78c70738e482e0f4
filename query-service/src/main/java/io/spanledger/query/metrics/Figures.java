package io.spanledger.query.metrics;

import static io.spanledger.store.totals.Aggregation.AVG;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.text.Json;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Statistic;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** The groups of figures that summaries and comparisons share. */
final class Figures {
    static final Statistic ERROR_RATE = Metric.ERROR_RATE.statistic(AVG);

    private static final Statistic FIRST_TOKEN = Metric.TIME_TO_FIRST_TOKEN.statistic(AVG);
    private static final Statistic SPEED = Metric.TOKENS_PER_SECOND.statistic(AVG);
    private static final List<Aggregation> LATENCY =
            List.of(AVG, Aggregation.P50, Aggregation.P95, Aggregation.P99, Aggregation.MIN, Aggregation.MAX);

    /** All that {@link #of} needs. */
    static final List<Statistic> ALL = Stream.concat(
                    LATENCY.stream().map(Metric.LATENCY::statistic),
                    Stream.of(
                            Statistic.CALLS,
                            Statistic.UNPRICED,
                            Statistic.ERRORS,
                            Statistic.TOKENS,
                            Statistic.INPUT_TOKENS,
                            Statistic.OUTPUT_TOKENS,
                            Statistic.CACHE_READ_TOKENS,
                            Statistic.CACHE_WRITE_TOKENS,
                            Statistic.REASONING_TOKENS,
                            Statistic.COST,
                            Statistic.INPUT_COST,
                            Statistic.OUTPUT_COST,
                            Statistic.CACHE_SAVINGS,
                            ERROR_RATE,
                            FIRST_TOKEN,
                            SPEED))
            .toList();

    private Figures() {}

    static ObjectNode of(AggregateRow calls) {
        ObjectNode json = Json.object()
                .put("request_count", calls.value(Statistic.CALLS))
                .put("unpriced_calls", calls.value(Statistic.UNPRICED));
        json.putObject("total_cost")
                .put("amount", calls.value(Statistic.COST))
                .put("currency", "USD")
                .put("prompt_cost", calls.value(Statistic.INPUT_COST))
                .put("completion_cost", calls.value(Statistic.OUTPUT_COST))
                .put("cache_savings", calls.value(Statistic.CACHE_SAVINGS))
                .put(
                        "per_request",
                        Ratios.quotient(calls.total(Statistic.COST), calls.value(Statistic.CALLS), Money.SCALE));
        json.putObject("tokens")
                .put("total", calls.value(Statistic.TOKENS))
                .put("prompt", calls.value(Statistic.INPUT_TOKENS))
                .put("completion", calls.value(Statistic.OUTPUT_TOKENS))
                .put("cache_read", calls.value(Statistic.CACHE_READ_TOKENS))
                .put("cache_write", calls.value(Statistic.CACHE_WRITE_TOKENS))
                .put("reasoning", calls.value(Statistic.REASONING_TOKENS));
        ObjectNode latency = json.putObject("latency");
        LATENCY.forEach(how -> latency.put(how.key(), calls.value(Metric.LATENCY.statistic(how))));
        latency.put("avg_time_to_first_token", calls.value(FIRST_TOKEN))
                .put("avg_tokens_per_second", calls.value(SPEED));
        json.putObject("errors")
                .put("count", calls.value(Statistic.ERRORS))
                .put("rate", requireNonNullElse(calls.value(ERROR_RATE), BigDecimal.ZERO));
        return json;
    }
}
