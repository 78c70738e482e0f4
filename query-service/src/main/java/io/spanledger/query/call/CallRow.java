package io.spanledger.query.call;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.metrics.CallSelection;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A counted model call. The ids of its trace, span, user and session are null once the trace has been deleted. */
@Schema(name = "Call")
public record CallRow(
        @JsonUnwrapped @FieldsOf(catalog = CallFields.class, api = Api.NATIVE)
        CatalogRow fields) {
    /** The rows that add up to the cost summary of the same selection. */
    public static Query query(CallSelection calls, Sort sort, int limit) {
        return Query.of(
                CallFields.TABLE,
                CallFields.ROW,
                calls.projectId(),
                Filter.all(calls.range().toTimeRange().on(CallFields.START), calls.filter()),
                List.of(sort),
                limit);
    }

    public static CallRow of(ResultRow call) {
        return new CallRow(call.shown(CallFields.ROW, Api.NATIVE));
    }
}
