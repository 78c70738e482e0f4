package io.spanledger.query.export;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.read.HistoryPage;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.InQuery;
import io.spanledger.query.request.Needs;
import io.spanledger.query.trace.TraceSearch;
import io.spanledger.query.trace.TraceSelection;
import io.spanledger.store.access.Grant;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.jspecify.annotations.Nullable;

/** The requests about exports. */
public final class ExportRequests {
    private ExportRequests() {}

    /** It is stored with its job as JSON, and read again by the process that runs the job. */
    @Needs(Grant.EXPORT_TRACES)
    @From(From.Source.OPTIONAL_BODY_OR_QUERY)
    @Schema(
            description =
                    "The filters are a tree as in the search, or an object with the parameters of the trace list.",
            examples = """
            {"filters": {"from": "now-7d", "status": "success"}, "format": "csv", "compression": "gzip",
             "fields": ["trace_id", "start_time", "model", "cost.amount"]}""",
            properties =
                    @SchemaProperty(
                            name = "filters",
                            description = "The filters of a search, or the parameters of the trace list.",
                            anyOf = {
                                TraceSearch.FilterNode.class,
                                TraceSearch.FilterNode[].class,
                                ExportPlanner.ListParameters.class
                            }))
    public record ExportTraces(
            @InQuery @Nullable String projectId,
            @JsonUnwrapped @Valid TraceSearch search,
            @JsonUnwrapped TraceSelection selection,

            @Schema(description = "The file's format, such as json, jsonl, csv or parquet.") @Default("json")
            String format,

            @Default("none") FileCompression compression,

            @Schema(
                    description =
                            "The most traces to export. Without it, an export of more than the server allows fails.")
            @Min(1)
            @Nullable
            Long limit) {}

    @Needs({Grant.EXPORT_TRACES, Grant.READ_COSTS})
    public record ListExports(
            @Nullable String projectId,
            @JsonUnwrapped @Valid HistoryPage page) {}

    /** Names an export to show, download or cancel. */
    @Needs({Grant.EXPORT_TRACES, Grant.READ_COSTS})
    @From(From.Source.PATH)
    public record ExportId(@InPath String id) {}
}
