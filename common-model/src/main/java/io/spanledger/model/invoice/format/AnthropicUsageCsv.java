package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;

/** The usage export of Anthropic's console. */
final class AnthropicUsageCsv implements ReportFormat {
    private static final AnthropicRows.UsageColumns NAMES = new AnthropicRows.UsageColumns(
            "model_version",
            "usage_input_tokens_no_cache",
            "usage_input_tokens_cache_read",
            "usage_input_tokens_cache_write_5m",
            "usage_input_tokens_cache_write_1h",
            "usage_output_tokens",
            "web_search_count");

    @Override
    public String key() {
        return "anthropic_usage_csv";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.USAGE;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of(
                "usage_date_utc",
                NAMES.uncachedInput(),
                NAMES.cacheRead(),
                NAMES.cacheWrite5m(),
                NAMES.cacheWrite1h(),
                NAMES.output());
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        AnthropicRows.addUsage(row, NAMES, AnthropicRows.consoleDay(row, report));
    }
}
