package io.spanledger.query.invoice;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What became of a report. */
public record InvoiceImport(
        @JsonUnwrapped InvoiceView invoice,

        @Schema(description = "How many days of earlier imports it replaced.")
        int replacedDays,

        @Schema(description = "The ids of those imports.") List<UUID> replacedInvoices,
        List<String> warnings) {}
