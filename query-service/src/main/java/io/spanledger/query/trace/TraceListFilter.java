package io.spanledger.query.trace;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.filter.FilterParameters;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.totals.Dimension;
import jakarta.validation.Valid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The filter parameters of the trace list. */
public record TraceListFilter(
        @JsonUnwrapped @Valid TimeRange range,
        @MembersFrom(ByField.class) Map<String, List<String>> fields,

        @Schema(description = "Words and quoted phrases, all of which must be in the trace.") @Nullable
        String search) {
    private static final ByField BY_FIELD = new ByField();

    static final class ByField extends FilterParameters {
        ByField() {
            super(TraceFields.TABLE, Api.NATIVE);
        }

        @Override
        public Optional<MembersFrom.Arity> ownDimensions() {
            return Optional.of(MembersFrom.Arity.ONE);
        }

        @Override
        public Filter filter(Map<String, List<String>> sent) {
            List<Filter> parts = new ArrayList<>(List.of(super.filter(sent)));
            Map<String, List<String>> own = new TreeMap<>(sent);
            parameters().forEach(parameter -> own.remove(parameter.name()));
            own.forEach((name, values) ->
                    parts.add(new Filter.AnyOf(Dimension.valueOf(name).traceField(), values)));
            return new Filter.All(parts);
        }
    }

    public Filter toFilter() {
        Filter byField = BY_FIELD.filter(fields);
        // It says the same as the status, in the form that has an index.
        boolean failed = fields.getOrDefault("status", List.of()).stream().anyMatch("error"::equalsIgnoreCase);
        return Filter.all(
                range.on(TraceFields.START),
                byField,
                failed ? Filter.equal(TraceFields.FAILED, true) : Filter.all(),
                search == null
                        ? Filter.all()
                        : new TextSearch(search, "search").inTraces(TextSearch.ALL_OF_TRACE, true));
    }
}
