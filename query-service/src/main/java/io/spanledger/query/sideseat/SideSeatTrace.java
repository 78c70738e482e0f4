package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import java.util.List;

/** A trace in a list. */
public record SideSeatTrace(
        @JsonUnwrapped @FieldsOf(catalog = TraceFields.class, api = Api.SIDESEAT)
        CatalogRow fields) {
    static final List<Field> FIELDS = TraceFields.TABLE.shownIn(Api.SIDESEAT);

    static SideSeatTrace of(ResultRow row) {
        return new SideSeatTrace(row.shown(FIELDS, Api.SIDESEAT));
    }
}
