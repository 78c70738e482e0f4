package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import io.spanledger.model.usage.TokenType;
import java.util.List;

/** OpenAI's {@code /organization/usage/embeddings}, and the console's export of it. */
final class OpenAiEmbeddingsUsage extends OpenAiFormat {
    @Override
    public String key() {
        return "openai_embeddings_usage";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.EMBEDDINGS_USAGE;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("num_model_requests", "input_tokens");
    }

    @Override
    String[] valueColumns() {
        return new String[] {"model", "num_model_requests", "input_tokens"};
    }

    @Override
    ReportLine line(ReportRow row) {
        // The report of moderations has the same columns, and so has one of completions that lost a column.
        String about = row.firstText("model", "object");
        if (about == null || !about.contains("embedding")) {
            throw row.invalid("output_tokens is missing, and the row is not about an embedding model");
        }
        return ReportLine.ofUsage(
                Charge.model(row.text("model")),
                Quantities.ofTokens(TokenType.INPUT, row.count("input_tokens"))
                        .with(Quantity.REQUESTS, row.count("num_model_requests")));
    }
}
