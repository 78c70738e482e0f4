package io.spanledger.query.langfuse;

import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What became of each event of a batch. */
public record LangfuseIngestionResult(List<LangfuseAcceptedEvent> successes, List<LangfuseRejectedEvent> errors) {
    public record LangfuseAcceptedEvent(
            String id, @Schema(description = "Always 201.") int status) {
        static LangfuseAcceptedEvent of(String id) {
            return new LangfuseAcceptedEvent(id, 201);
        }
    }

    public record LangfuseRejectedEvent(
            String id,

            @Schema(description = "The HTTP status of the error.")
            int status,

            String message,
            ErrorCode error) {
        static LangfuseRejectedEvent of(String id, ApiError error) {
            return new LangfuseRejectedEvent(id, error.code().status(), error.sentences(), error.code());
        }
    }
}
