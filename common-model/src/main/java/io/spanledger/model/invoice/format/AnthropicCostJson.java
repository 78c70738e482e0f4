package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;

/** Anthropic's {@code /organizations/cost_report}. Amounts are cents. */
final class AnthropicCostJson implements ReportFormat {

    @Override
    public String key() {
        return "anthropic_cost";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.COST;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("starting_at", "amount");
    }

    @Override
    public List<String> timeColumns() {
        return AnthropicRows.API_TIMES;
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        ReportBuilder.Bucket bucket = AnthropicRows.apiBucket(row, report);
        if (row.columns().has("amount")) {
            row.requireDollars("currency");
            bucket.add(ReportLine.ofCost(
                    AnthropicRows.charge(row), row.amount("amount").movePointLeft(2), Quantities.UNKNOWN));
        }
    }
}
