package io.spanledger.query.invoice;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes reports of March 2026 in the formats of OpenAI and Anthropic. */
enum TestReports {
    OPENAI_API,
    OPENAI_CONSOLE,
    ANTHROPIC_API,
    ANTHROPIC_CONSOLE;

    static final int INPUT = 100_000;
    static final int OUTPUT = 10_000;

    /** What the provider counted and billed on a day. */
    record Day(int number, int calls, BigDecimal forModel, BigDecimal forStorage) {}

    static Instant start(int day) {
        return Instant.parse("2026-03-01T00:00:00Z").plus(Duration.ofDays(day - 1L));
    }

    boolean isOpenAi() {
        return this == OPENAI_API || this == OPENAI_CONSOLE;
    }

    String costs(List<Day> days) {
        return write(
                days,
                day -> Stream.of(cost(day.forModel(), true), cost(day.forStorage(), false))
                        .flatMap(Optional::stream)
                        .toList());
    }

    String usage(List<Day> days) {
        return write(days, day -> day.calls() == 0 ? List.of() : List.of(usage(day.calls())));
    }

    private Optional<ObjectNode> cost(BigDecimal amount, boolean tokens) {
        ObjectNode row = Json.object();
        String item = tokens ? "gpt-4o-2024-08-06, input" : "vector store storage";
        switch (this) {
            case OPENAI_API ->
                row.put("line_item", item)
                        .putObject("amount")
                        .put("value", amount)
                        .put("currency", "usd");
            case OPENAI_CONSOLE ->
                row.put("line_item", item).put("amount_value", amount).put("amount_currency", "usd");
            case ANTHROPIC_API ->
                row.put("model", tokens ? "claude-sonnet-4-5-20250929" : null)
                        .put("cost_type", tokens ? "tokens" : "code_execution")
                        .put("amount", amount.movePointRight(2).toPlainString())
                        .put("currency", "USD");
            case ANTHROPIC_CONSOLE ->
                row.put("model", tokens ? "Claude Sonnet 4.5" : "--")
                        .put("cost_type", tokens ? "token" : "code_execution")
                        .put("cost_usd", amount);
        }
        return amount.signum() == 0 ? Optional.empty() : Optional.of(row);
    }

    private ObjectNode usage(int calls) {
        ObjectNode row = Json.object();
        return switch (this) {
            case OPENAI_API, OPENAI_CONSOLE ->
                row.put("model", "gpt-4o-2024-08-06")
                        .put("num_model_requests", calls)
                        .put("input_tokens", calls * INPUT)
                        .put("input_cached_tokens", 0)
                        .put("output_tokens", calls * OUTPUT);
            case ANTHROPIC_API ->
                row.put("model", "claude-sonnet-4-5-20250929")
                        .put("uncached_input_tokens", calls * INPUT)
                        .put("output_tokens", calls * OUTPUT);
            case ANTHROPIC_CONSOLE ->
                row.put("model_version", "claude-sonnet-4-5-20250929")
                        .put("usage_input_tokens_no_cache", calls * INPUT)
                        .put("usage_input_tokens_cache_write_5m", 0)
                        .put("usage_input_tokens_cache_write_1h", 0)
                        .put("usage_input_tokens_cache_read", 0)
                        .put("usage_output_tokens", calls * OUTPUT);
        };
    }

    private String write(List<Day> days, Function<Day, List<ObjectNode>> results) {
        if (this == OPENAI_API || this == ANTHROPIC_API) {
            ObjectNode page = Json.object().put("has_more", false);
            days.forEach(day -> page.withArrayProperty("data")
                    .add(times(day).set("results", Json.array().addAll(results.apply(day)))));
            return Json.text(page);
        }
        List<ObjectNode> rows = new ArrayList<>();
        for (Day day : days) {
            results.apply(day).forEach(row -> rows.add(times(day).setAll(row)));
            if (isOpenAi() && results.apply(day).isEmpty()) {
                rows.add(times(day));
            }
        }
        List<String> names = rows.stream()
                .flatMap(ObjectNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        return String.join(",", names) + "\n"
                + rows.stream()
                        .map(row -> names.stream()
                                .map(name -> '"' + row.path(name).asText() + '"')
                                .collect(joining(",")))
                        .collect(joining("\n"));
    }

    private ObjectNode times(Day day) {
        Instant from = start(day.number());
        Instant to = start(day.number() + 1);
        return switch (this) {
            case OPENAI_API, OPENAI_CONSOLE ->
                Json.object().put("start_time", from.getEpochSecond()).put("end_time", to.getEpochSecond());
            case ANTHROPIC_API ->
                Json.object().put("starting_at", from.toString()).put("ending_at", to.toString());
            case ANTHROPIC_CONSOLE ->
                Json.object().put("usage_date_utc", from.toString().substring(0, 10));
        };
    }
}
