package io.spanledger.query.langwatch;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The types of the paths that were selected. */
public record LangWatchSelectSchema(
        @Schema(enumeration = "traces") String from, List<LangWatchColumn> columns) {
    public record LangWatchColumn(
            String path,
            LangWatchColumnType type,

            @Schema(description = "Whether the path leads into a list, such as the evaluations.")
            boolean collection) {}
}
