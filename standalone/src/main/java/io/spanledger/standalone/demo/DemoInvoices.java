package io.spanledger.standalone.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.client.ApiClient;
import io.spanledger.standalone.command.CommandException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Made-up reports of OpenAI and Anthropic for the demo's traffic, with one difference of each cause. They are derived
 * from the ledger, so they match whatever the demo sent.
 */
final class DemoInvoices {
    private static final String NAME = "demo-";
    private static final int FIRST_DAYS_AGO = 28;
    private static final int LAST_DAYS_AGO = 2;
    private static final BigDecimal INPUT_SHARE = new BigDecimal("0.6");

    private final ApiClient server;
    private final String project;
    private final LocalDate today;

    private DemoInvoices(ApiClient server, String project, LocalDate today) {
        this.server = server;
        this.project = project;
        this.today = today;
    }

    /** One charge of a day, as the provider reports it. */
    private record Line(
            LocalDate date, @Nullable String model, BigDecimal amount, JsonNode usage, BigDecimal usageFactor) {
        long count(String quantity) {
            return usageFactor.multiply(usage.path(quantity).decimalValue()).longValue();
        }
    }

    /** A key that may only send telemetry still gets the rest of the demo. */
    static void send(ApiClient server, String project, LocalDate today) {
        try {
            if (server.get("/invoices?project_id=" + project)
                    .path("data")
                    .valueStream()
                    .anyMatch(invoice -> !invoice.path("name").asText().startsWith(NAME))) {
                System.out.println("The project has reports of its own, so the sample reports were left out.");
                return;
            }
            DemoInvoices demo = new DemoInvoices(server, project, today);
            demo.sendOpenAi();
            demo.sendAnthropic();
            System.out.println("Imported sample reports of OpenAI and Anthropic, with a few differences to find.");
        } catch (CommandException e) {
            System.out.println("The sample reports were left out. " + CommandException.userMessage(e));
        }
    }

    private void sendOpenAi() {
        List<Line> lines = lines("openai", buckets("start_time", "end_time", (day, results) -> {}));
        post("openai-cost.json", "cost", buckets("start_time", "end_time", (day, results) -> {
            lines.stream().filter(line -> line.date().equals(day)).forEach(line -> {
                BigDecimal input = line.amount().multiply(INPUT_SHARE);
                if (line.model() == null) {
                    addCost(results, "web search tool calls", line.amount());
                } else {
                    addCost(results, line.model() + ", input", input);
                    addCost(results, line.model() + ", output", line.amount().subtract(input));
                }
            });
            if (daysAgo(day) == 9) {
                addCost(results, "vector store storage", new BigDecimal("0.42"));
            }
        }));
        post(
                "openai-usage.json",
                "usage",
                buckets(
                        "start_time",
                        "end_time",
                        (day, results) -> lines.stream()
                                .filter(line -> line.date().equals(day) && line.model() != null)
                                .forEach(line -> results.addObject()
                                        .put("model", line.model())
                                        .put("num_model_requests", line.count("requests"))
                                        .put("input_tokens", line.count("input_tokens"))
                                        .put("input_cached_tokens", line.count("cache_read_tokens"))
                                        .put("output_tokens", line.count("output_tokens")))));
    }

    private void sendAnthropic() {
        List<Line> lines = lines("anthropic", buckets("starting_at", "ending_at", (day, results) -> {}));
        StringBuilder costs = new StringBuilder("usage_date_utc,model,cost_type,cost_usd\n");
        StringBuilder usage = new StringBuilder("usage_date_utc,model_version,usage_input_tokens_no_cache,"
                + "usage_input_tokens_cache_write_5m,usage_input_tokens_cache_write_1h,usage_input_tokens_cache_read,"
                + "usage_output_tokens,web_search_count\n");
        for (Line line : lines) {
            String model = requireNonNullElse(line.model(), "--");
            costs.append(csv(
                    line.date(),
                    model,
                    line.model() == null ? "web_search" : "token",
                    line.amount().setScale(2, RoundingMode.HALF_UP)));
            long read = line.count("cache_read_tokens");
            long written = line.count("cache_write_tokens");
            // The usage report ends a day early, which leaves that day's difference unexplained.
            if (daysAgo(line.date()) > LAST_DAYS_AGO) {
                usage.append(csv(
                        line.date(),
                        model,
                        line.count("input_tokens") - read - written,
                        written,
                        0,
                        read,
                        line.count("output_tokens"),
                        line.count("web_searches")));
            }
        }
        post("anthropic-cost.csv", "cost", costs.toString());
        post("anthropic-usage.csv", "usage", usage.toString());
    }

    /** Against a report without lines, a reconciliation lists the ledger as the provider would itemize it. */
    private List<Line> lines(String provider, String emptyReport) {
        post(provider + "-empty.json", "cost", emptyReport);
        JsonNode rows = server.get("/costs/reconciliation?provider=" + provider + "&project_id=" + project + "&from="
                        + today.minusDays(FIRST_DAYS_AGO) + "&to=" + today.minusDays(LAST_DAYS_AGO - 1))
                .at("/data/rows");
        return rows.valueStream().flatMap(row -> withDifference(row).stream()).toList();
    }

    private Optional<Line> withDifference(JsonNode row) {
        LocalDate date = LocalDate.parse(row.path("date").asText());
        String model = row.path("model").textValue();
        String name = String.valueOf(model);
        long age = daysAgo(date);
        boolean sonnet = name.startsWith("claude-sonnet");
        if (row.path("recorded").decimalValue().signum() == 0 || (age == 12 && name.startsWith("gpt-4o-mini"))) {
            return Optional.empty();
        }
        BigDecimal usage = new BigDecimal(age == 6 && sonnet ? "1.8" : "1");
        BigDecimal price = new BigDecimal(age == 4 && sonnet ? "0.85" : age == LAST_DAYS_AGO && sonnet ? "1.2" : "1");
        return Optional.of(new Line(
                date,
                model,
                row.path("recorded").decimalValue().multiply(usage).multiply(price),
                row.path("recorded_usage"),
                usage));
    }

    private String buckets(String start, String end, BiConsumer<LocalDate, ArrayNode> results) {
        ObjectNode page = Json.object().put("has_more", false);
        for (int age = FIRST_DAYS_AGO; age >= LAST_DAYS_AGO; age--) {
            LocalDate day = today.minusDays(age);
            results.accept(
                    day,
                    page.withArrayProperty("data")
                            .addObject()
                            .put(start, ReportDay.startOf(day).toString())
                            .put(end, ReportDay.startOf(day.plusDays(1)).toString())
                            .putArray("results"));
        }
        return Json.text(page);
    }

    private static void addCost(ArrayNode results, String item, BigDecimal amount) {
        results.addObject()
                .put("line_item", item)
                .putObject("amount")
                .put("value", amount)
                .put("currency", "usd");
    }

    private static String csv(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(joining(",", "", "\n"));
    }

    private long daysAgo(LocalDate day) {
        return ChronoUnit.DAYS.between(day, today);
    }

    private void post(String name, String kind, String file) {
        server.post(
                "/invoices/import?project_id=" + project + "&kind=" + kind + "&name=" + NAME + name,
                file.getBytes(UTF_8));
    }
}
