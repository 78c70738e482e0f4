package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The failure of a trace or a span. */
public record LangWatchError(
        boolean hasError,
        String message,
        @Schema(description = "Always empty.") List<String> stacktrace) {
    static @Nullable LangWatchError of(boolean failed, JsonNode message) {
        return failed ? new LangWatchError(true, message.asText(""), List.of()) : null;
    }
}
