package io.spanledger.query.http;

import io.spanledger.query.response.LazyList;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The envelope of a list in the native API. */
public record PageResponse<T>(Success status, LazyList<T> data, Pagination pagination, ResponseMeta meta) {
    public record Pagination(
            @Schema(description = "Pass it as the cursor to get the next page. Null on the last page.") @Nullable
            String cursor,

            boolean hasMore,
            int limit,

            @Schema(description = "Always null: lists are not counted.") @Nullable
            Long total) {}
}
