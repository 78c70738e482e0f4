package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;

/** The cost export of Anthropic's console. Amounts are dollars, rounded to the cent, and models have display names. */
final class AnthropicCostCsv implements ReportFormat {

    @Override
    public String key() {
        return "anthropic_cost_csv";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.COST;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("usage_date_utc", "cost_usd");
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        row.requireDollars("currency");
        AnthropicRows.consoleDay(row, report)
                .add(ReportLine.ofCost(AnthropicRows.charge(row), row.amount("cost_usd"), Quantities.UNKNOWN));
    }
}
