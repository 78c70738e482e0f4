package io.spanledger.query.invoice;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.file.ReadOptions;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.ParsedBy;
import io.spanledger.query.request.TimeRange;
import io.spanledger.query.request.TimeZoneFormat;
import io.spanledger.query.request.WholeBody;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.ZoneId;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The requests about providers' reports. */
public final class InvoiceRequests {
    static final int MAX_FILE_BYTES = 32 << 20;

    private InvoiceRequests() {}

    /** The providers whose reports can be imported, by their names in the ledger. */
    public enum ReportProvider {
        OPENAI,
        ANTHROPIC,
        OPENROUTER,
        BEDROCK,
        AZURE,
        GOOGLE;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Needs(value = Grant.MANAGE_PRICES, sight = HiddenData.COST)
    @Schema(examples = """
        {"data": [{"start_time": 1772323200, "end_time": 1772409600,
                   "results": [{"amount": {"value": 1.25, "currency": "usd"}, "line_item": "gpt-4o-2024-08-06, input"}]}],
         "has_more": false}""")
    @SuppressWarnings("ArrayRecordComponent") // A request is never compared.
    public record ImportInvoice(
            @Schema(description = "The project whose calls the report bills. By default, all projects of the server.")
            @Nullable
            String projectId,

            @Schema(description = "What the list of imports calls it, such as the file's name.")
            @Size(max = 200)
            @Nullable
            String name,

            @Schema(description = "For a CSV file whose dates, such as 03/04/2026, can be read in both orders.")
            ReadOptions.@Nullable DateOrder dateOrder,

            @Schema(description = "For a CSV file whose numbers, such as 1.234, can be read with both marks.")
            ReadOptions.@Nullable DecimalMark decimalMark,

            @Schema(description = "For a report that has only empty days, and so does not show its kind.") @Nullable
            ReportKind kind,

            @WholeBody(maxBytes = MAX_FILE_BYTES)
            @Schema(description = "A report of OpenAI, Anthropic or OpenRouter in JSON or CSV, or a FOCUS file in CSV.")
            byte[] file) {}

    @Needs(value = Grant.READ_COSTS, sight = HiddenData.COST)
    public record ListInvoices(
            @Schema(description = "Only the imports for this project.") @Nullable
            String projectId,

            @Schema(description = "How many rows a page has. By default, as many as the server allows.")
            @Min(1)
            @Nullable
            Integer limit,

            @Schema(description = "The cursor of the page before.") @Default("0") @Min(0) @Max(1_000_000_000)
            int cursor) {}

    @Needs(Grant.MANAGE_PRICES)
    @From(From.Source.PATH)
    public record DeleteInvoice(@InPath String id) {}

    @Needs(value = Grant.READ_COSTS, sight = HiddenData.COST)
    public record GetReconciliation(
            @Schema(description = "One provider; all if left out.") @Nullable
            ReportProvider provider,

            @Schema(description = "One project, with the reports that were imported for it; all if left out.") @Nullable
            String projectId,

            @JsonUnwrapped @Valid TimeRange range,

            @Schema(
                    description =
                            "Providers report by UTC day, so the days stay those of UTC. With another zone, a warning says so.")
            @Default("UTC")
            @ParsedBy(TimeZoneFormat.class)
            ZoneId timezone) {}
}
