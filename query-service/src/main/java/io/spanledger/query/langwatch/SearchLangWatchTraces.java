package io.spanledger.query.langwatch;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.spanledger.query.request.AsJson;
import io.spanledger.query.request.Chronological;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InHeader;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Asks for traces by when they happened, or by when they changed. */
@Needs(Grant.READ_TRACES)
@From(From.Source.BODY)
@JsonNaming(LowerCamelCaseStrategy.class)
@Chronological
@Schema(examples = """
        {"startDate": 0, "endDate": 4102444800000, "dateField": "updated", "pageSize": 10,
         "select": ["trace_id", "updated_at", "metrics.total_cost", "annotations.is_thumbs_up"]}""")
public record SearchLangWatchTraces(
        @InHeader(value = InHeader.PROJECT, checkedFirst = true)
        @Schema(description = InHeader.PROJECT_DESCRIPTION)
        @Nullable
        String projectId,

        @Schema(description = "The start of the time range, included.")
        Instant startDate,

        @Schema(description = "The end of the time range, included.")
        Instant endDate,

        @Schema(description = "Whether the time range is about when a trace started, or when it last changed.")
        @Default("occurred")
        LangWatchDateField dateField,

        @JsonUnwrapped TraceSearchFilter filter,

        @Schema(
                description =
                        "Paths such as trace_id, metrics.total_cost or evaluations.score. By default, each trace comes whole.")
        @AsJson
        @Nullable
        List<String> select,

        @Schema(description = "What select picks from.") @Nullable
        LangWatchSelectRoot from,

        @Default("false") boolean includeSpans,

        @Schema(description = "How many traces a page has. By default, the most that the server's settings allow.")
        @Min(1)
        @Nullable
        Integer pageSize,

        @Schema(description = "The pagination.scrollId of the page before.") @Nullable
        String scrollId,

        @Schema(description = "Only 0 is taken. Follow pagination.scrollId instead.")
        @Min(0)
        @Max(value = 0, message = "must be 0; follow pagination.scrollId instead")
        @Nullable
        Integer pageOffset,

        @Nullable LangWatchFormat format) {
    public enum LangWatchDateField {
        OCCURRED,
        UPDATED
    }

    public enum LangWatchSelectRoot {
        TRACES
    }

    public enum LangWatchFormat {
        JSON
    }

    boolean isByChange() {
        return dateField == LangWatchDateField.UPDATED;
    }

    /** The first time after the range, whose end is a whole millisecond. */
    Instant exclusiveEnd() {
        return endDate.truncatedTo(ChronoUnit.MILLIS).plusMillis(1);
    }

    SearchProjection projection() {
        return select == null && from == null
                ? new WholeTraceProjection()
                : new SelectProjection(select == null ? List.of() : select);
    }
}
