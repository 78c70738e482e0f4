package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SessionFields;
import java.util.List;

/** A session in a list. */
public record SideSeatSession(
        @JsonUnwrapped @FieldsOf(catalog = SessionFields.class, api = Api.SIDESEAT)
        CatalogRow fields) {
    static final List<Field> FIELDS = SessionFields.TABLE.shownIn(Api.SIDESEAT);

    static SideSeatSession of(ResultRow row) {
        return new SideSeatSession(row.shown(FIELDS, Api.SIDESEAT));
    }
}
