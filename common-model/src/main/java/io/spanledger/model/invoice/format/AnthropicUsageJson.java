package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;

/** Anthropic's {@code /organizations/usage_report/messages}. */
final class AnthropicUsageJson implements ReportFormat {
    private static final AnthropicRows.UsageColumns NAMES = new AnthropicRows.UsageColumns(
            "model",
            "uncached_input_tokens",
            "cache_read_input_tokens",
            "cache_creation_ephemeral_5m_input_tokens",
            "cache_creation_ephemeral_1h_input_tokens",
            "output_tokens",
            "server_tool_use_web_search_requests");

    @Override
    public String key() {
        return "anthropic_usage";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.USAGE;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("starting_at", NAMES.uncachedInput(), NAMES.output());
    }

    @Override
    public List<String> timeColumns() {
        return AnthropicRows.API_TIMES;
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        ReportBuilder.Bucket bucket = AnthropicRows.apiBucket(row, report);
        if (row.columns().has(NAMES.output())) {
            AnthropicRows.addUsage(row, NAMES, bucket);
        }
    }
}
