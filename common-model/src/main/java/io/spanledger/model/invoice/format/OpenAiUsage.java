package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;

/** OpenAI's {@code /organization/usage/completions}, and the console's export of it. Its input includes the cache. */
final class OpenAiUsage extends OpenAiFormat {
    @Override
    public String key() {
        return "openai_usage";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.USAGE;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("num_model_requests", "input_tokens", "output_tokens");
    }

    @Override
    String[] valueColumns() {
        return new String[] {"model", "num_model_requests", "input_tokens", "output_tokens"};
    }

    @Override
    ReportLine line(ReportRow row) {
        Long cacheWrites = row.countIfStated("input_cache_write_tokens");
        return ReportLine.ofUsage(
                Charge.model(row.text("model")),
                Quantities.UNKNOWN
                        .with(Quantity.REQUESTS, row.count("num_model_requests"))
                        .with(Quantity.INPUT_TOKENS, row.count("input_tokens"))
                        .with(Quantity.CACHE_READ_TOKENS, row.countIfStated("input_cached_tokens"))
                        .with(
                                Quantity.CACHE_WRITE_TOKENS,
                                cacheWrites == null
                                        ? null
                                        : cacheWrites + row.countOrZero("input_cache_write_12h_tokens"))
                        .with(Quantity.OUTPUT_TOKENS, row.count("output_tokens")));
    }
}
