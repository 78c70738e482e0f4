package io.spanledger.query.request;

import io.spanledger.query.error.ApiError;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import jakarta.validation.constraints.Min;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Which page of a list is wanted. */
public record Paging(
        @Schema(
                description =
                        "How many rows a page has. The server's settings give the most, which is 1000 by default.")
        @Min(1)
        @Nullable
        Integer limit,

        @Schema(description = "The cursor of the page before.") @Nullable
        String cursor) {
    public static final int DEFAULT_LIMIT = 50;

    public int limitWithin(int max) {
        return limit(limit, "limit", DEFAULT_LIMIT, max);
    }

    /** The query, continued after the cursor. */
    public Query after(Query first) {
        return first.after(cursor(cursor, "cursor", first.order()));
    }

    /** For a limit whose maximum is a setting, which a constraint cannot name. */
    public static int limit(@Nullable Integer given, String parameter, int byDefault, int max) {
        if (given != null && (given < 1 || given > max)) {
            throw ApiError.invalidValue(parameter, given.toString(), "a whole number from 1 to " + max);
        }
        return given == null ? Math.min(byDefault, max) : given;
    }

    public static @Nullable Cursor cursor(@Nullable String given, String parameter, List<Sort> order) {
        return given == null
                ? null
                : Cursor.decode(given, order)
                        .orElseThrow(() -> ApiError.invalidValue(
                                parameter, given, "the cursor of the page before, in the same sort order"));
    }
}
