package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;
import java.util.Locale;

/** What Anthropic's reports share. Its API and its console name the same things differently. */
final class AnthropicRows {
    static final String PROVIDER = "anthropic";
    static final List<String> API_TIMES = List.of("starting_at", "ending_at");

    private AnthropicRows() {}

    /** The names of a usage report's columns. */
    record UsageColumns(
            String model,
            String uncachedInput,
            String cacheRead,
            String cacheWrite5m,
            String cacheWrite1h,
            String output,
            String webSearches) {}

    static ReportBuilder.Bucket apiBucket(ReportRow row, ReportBuilder report) {
        return report.bucket(PROVIDER, row, row.time("starting_at"), row.time("ending_at"));
    }

    static ReportBuilder.Bucket consoleDay(ReportRow row, ReportBuilder report) {
        return report.day(PROVIDER, row.date("usage_date_utc"));
    }

    static void addUsage(ReportRow row, UsageColumns names, ReportBuilder.Bucket bucket) {
        long read = row.countOrZero(names.cacheRead());
        long written = row.countOrZero(names.cacheWrite5m()) + row.countOrZero(names.cacheWrite1h());
        bucket.add(ReportLine.ofUsage(
                Charge.model(row.text(names.model())),
                Quantities.UNKNOWN
                        .with(Quantity.INPUT_TOKENS, row.count(names.uncachedInput()) + read + written)
                        .with(Quantity.CACHE_READ_TOKENS, read)
                        .with(Quantity.CACHE_WRITE_TOKENS, written)
                        .with(Quantity.OUTPUT_TOKENS, row.count(names.output()))));
        Long searches = row.countIfStated(names.webSearches());
        if (searches != null) {
            bucket.add(ReportLine.ofUsage(Charge.WEB_SEARCH, Quantities.UNKNOWN.with(Quantity.WEB_SEARCHES, searches)));
        }
    }

    static Charge charge(ReportRow row) {
        String type = row.text("cost_type");
        String description = row.text("description");
        String model = row.text("model");
        if (type == null ? model != null : type.toLowerCase(Locale.ROOT).startsWith("token")) {
            return Charge.model(model == null && description != null ? ChargeDescriptions.model(description) : model);
        }
        String name = description != null ? description : type;
        if (name == null) {
            return Charge.UNITEMIZED;
        }
        if (ChargeDescriptions.isWebSearch(type + " " + name)) {
            return Charge.WEB_SEARCH;
        }
        String described = type == null ? ChargeDescriptions.model(name) : null;
        return described != null ? Charge.model(described) : Charge.other(name);
    }
}
