package io.spanledger.query.read;

import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows, and the cursor of the next page if there is one. */
public record RowPage(List<ResultRow> rows, @Nullable String next) {
    /** The cursor of the rows after this one. */
    public static String after(ResultRow row, Query query) {
        return Cursor.encode(
                query.order().stream().map(sort -> row.json(sort.field())).toList(), query.order());
    }
}
