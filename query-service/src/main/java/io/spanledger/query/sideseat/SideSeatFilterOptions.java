package io.spanledger.query.sideseat;

import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The values by which traces can be filtered. */
public record SideSeatFilterOptions(
        @Schema(description = "For each column, its 100 most common values.")
        Map<String, List<SideSeatFilterOption>> options) {
    public record SideSeatFilterOption(
            String value,

            @Schema(description = "How many traces have the value.")
            long count) {}
}
