package io.spanledger.query.trace;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import java.util.List;

/** A span without its contents. */
public record SpanRow(
        @JsonUnwrapped @FieldsOf(catalog = SpanFields.class, api = Api.NATIVE)
        CatalogRow fields) implements SpanView {
    static final List<Field> FIELDS = SpanFields.TABLE.shownIn(Api.NATIVE);

    static SpanRow of(ResultRow row) {
        return new SpanRow(NativeRows.of(row, FIELDS));
    }
}
