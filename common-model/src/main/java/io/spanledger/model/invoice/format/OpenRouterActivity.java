package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.math.BigDecimal;
import java.util.List;

/** OpenRouter's {@code /activity}, which has both the amounts and the counts of each day and model. */
final class OpenRouterActivity implements ReportFormat {
    static final String PROVIDER = "openrouter";

    @Override
    public String key() {
        return "openrouter_activity";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.COST;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("date", "usage", "prompt_tokens", "completion_tokens");
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        Quantities counts = Quantities.UNKNOWN
                .with(Quantity.REQUESTS, row.countIfStated("requests"))
                .with(Quantity.INPUT_TOKENS, row.count("prompt_tokens"))
                .with(Quantity.CACHE_READ_TOKENS, row.countIfStated("cached_tokens"))
                .with(Quantity.OUTPUT_TOKENS, row.count("completion_tokens"));
        report.day(PROVIDER, row.date("date"))
                .add(ReportLine.ofCost(
                                Charge.model(row.firstText("model", "model_permaslug")), row.amount("usage"), counts)
                        .withBilledElsewhere(withOwnKey(row)));
    }

    /** What the calls that used the caller's own key cost at their provider. OpenRouter bills only its fee for them. */
    static BigDecimal withOwnKey(ReportRow row) {
        return row.text("byok_usage_inference") == null ? BigDecimal.ZERO : row.amount("byok_usage_inference");
    }
}
