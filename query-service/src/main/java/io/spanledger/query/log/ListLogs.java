package io.spanledger.query.log;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.filter.FilterParameters;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Paging;
import io.spanledger.query.request.ParsedBy;
import io.spanledger.query.request.SortOrder;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.filter.Filter;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Asks for a page of log records. */
@Needs(Grant.READ_TRACES)
public record ListLogs(
        @Nullable String projectId,
        @JsonUnwrapped @Valid TimeRange range,
        @MembersFrom(ByField.class) Map<String, List<String>> fields,

        @Schema(description = "The least severity.") @ParsedBy(Severity.Format.class) @Nullable
        Long severity,

        @Schema(description = "Words and quoted phrases, all of which must be in the record.") @Nullable
        String search,

        @Default("desc") SortOrder sortOrder,
        @JsonUnwrapped @Valid Paging paging) {
    private static final ByField BY_FIELD = new ByField();

    static final class ByField extends FilterParameters {
        ByField() {
            super(LogFields.TABLE, Api.NATIVE);
        }
    }

    Filter toFilter() {
        return Filter.all(
                range.on(LogFields.TIMESTAMP),
                BY_FIELD.filter(fields),
                severity == null
                        ? Filter.all()
                        : new Filter.Compare(LogFields.SEVERITY, Filter.Operator.AT_LEAST, severity),
                search == null ? Filter.all() : new TextSearch(search, "search").in(List.of(LogFields.CONTENTS), true));
    }
}
