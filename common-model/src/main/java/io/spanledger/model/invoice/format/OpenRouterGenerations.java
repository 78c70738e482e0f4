package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The export of OpenRouter's console, with a row for each request. Its total includes the fee for web searches. */
final class OpenRouterGenerations implements ReportFormat {

    @Override
    public String key() {
        return "openrouter_generations";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.COST;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("created_at", "cost_total", "model_permaslug");
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        Quantities counts = Quantities.UNKNOWN
                .with(Quantity.REQUESTS, 1L)
                .with(Quantity.INPUT_TOKENS, count(row, "tokens_prompt"))
                .with(Quantity.CACHE_READ_TOKENS, count(row, "tokens_cached"))
                .with(Quantity.OUTPUT_TOKENS, count(row, "tokens_completion"));
        report.day(OpenRouterActivity.PROVIDER, row.date("created_at"))
                .add(ReportLine.ofCost(Charge.model(row.text("model_permaslug")), row.amount("cost_total"), counts)
                        .withBilledElsewhere(OpenRouterActivity.withOwnKey(row)));
    }

    /** The export leaves a count of 0 empty. */
    private static @Nullable Long count(ReportRow row, String column) {
        return row.columns().has(column) ? row.countOrZero(column) : null;
    }
}
