package io.spanledger.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Times the reconciliation against OpenAI's and Anthropic's reports of every day, and checks that it has all the cost. */
public final class ReconciliationReads {
    private static final int WARM_UP = 60;
    private static final int TIMED = 30;
    private static final Duration DAY = Duration.ofDays(1);

    private final Client client;
    private final Report report;

    public ReconciliationReads(Client client, Report report) {
        this.client = client;
        this.report = report;
    }

    public void measure(String project, Duration period) throws IOException {
        Instant from = Instant.now().minus(period).minus(DAY).truncatedTo(ChronoUnit.DAYS);
        List<Instant> days = Stream.iterate(from, Instant.now()::isAfter, day -> day.plus(DAY))
                .toList();
        List<String> openAi = List.of("gpt-4o", "gpt-4o-mini");
        load(
                project,
                days,
                "start_time",
                "end_time",
                openAi.stream()
                        .<Map<String, ?>>map(
                                model -> Map.of("line_item", model + ", input", "amount", Map.of("value", 10)))
                        .toList());
        load(
                project,
                days,
                "start_time",
                "end_time",
                openAi.stream()
                        .<Map<String, ?>>map(model -> Map.of(
                                "model",
                                model,
                                "num_model_requests",
                                3_000,
                                "input_tokens",
                                8_000_000,
                                "output_tokens",
                                1_000_000))
                        .toList());
        load(
                project,
                days,
                "starting_at",
                "ending_at",
                List.of(Map.of("model", "claude-sonnet-4-5", "amount", "4000")));
        load(
                project,
                days,
                "starting_at",
                "ending_at",
                List.of(Map.of(
                        "model", "claude-sonnet-4-5", "uncached_input_tokens", 8_000_000, "output_tokens", 1_000_000)));

        String selection = "?project_id=" + project + "&from=" + from;
        BigDecimal total = client.get("/metrics/summary" + selection)
                .at("/data/total_cost/amount")
                .decimalValue();
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < WARM_UP + TIMED; i++) {
            long begun = System.nanoTime();
            JsonNode data = client.get("/costs/reconciliation" + selection).path("data");
            if (i >= WARM_UP) {
                millis.add(Samples.millisSince(begun));
            }
            BigDecimal found = data.path("not_compared").findValues("recorded").stream()
                    .map(JsonNode::decimalValue)
                    .reduce(data.path("recorded").decimalValue(), BigDecimal::add);
            if (data.path("rows").size() < days.size()
                    || found.subtract(total).abs().doubleValue() > 1e-6) {
                throw new IOException("The reconciliation should account for " + total + ", and has " + found);
            }
        }
        report.line("Read reconciliation, median", "%.1f ms", new Samples(millis).median());
    }

    private void load(String project, List<Instant> days, String start, String end, List<Map<String, ?>> results)
            throws IOException {
        client.post(
                "/invoices/import?project_id=" + project,
                Map.of(
                        "data",
                        days.stream()
                                .map(day -> Map.of(
                                        start,
                                        day.toString(),
                                        end,
                                        day.plus(DAY).toString(),
                                        "results",
                                        results))
                                .toList()));
    }
}
