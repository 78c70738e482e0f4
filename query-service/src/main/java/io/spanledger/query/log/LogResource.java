package io.spanledger.query.log;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.PageResponse;
import io.spanledger.query.http.StreamedJson;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The route of log records. */
@Path("/api/v1/logs")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Traces")
public class LogResource {
    private final LogUseCases logs;

    LogResource(LogUseCases logs) {
        this.logs = logs;
    }

    @GET
    @Operation(summary = "List log records")
    public StreamedJson<PageResponse<LogView>> listLogs(ApiCall<ListLogs> call) {
        return StreamedJson.of(logs.list(call.rights(), call.request()).map(call::page));
    }
}
