package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import java.util.List;

/** A span in a list. */
public record SideSeatSpan(
        @JsonUnwrapped @FieldsOf(catalog = SpanFields.class, api = Api.SIDESEAT)
        CatalogRow fields) implements SideSeatSpanView {
    static final List<Field> FIELDS = SpanFields.TABLE.shownIn(Api.SIDESEAT);

    static SideSeatSpan of(ResultRow row) {
        return new SideSeatSpan(row.shown(FIELDS, Api.SIDESEAT));
    }
}
