package io.spanledger.query.operations;

import io.spanledger.model.otlp.Ids;
import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.DataResponse;
import io.spanledger.query.http.PageResponse;
import io.spanledger.query.operations.OperationsRequests.GetRetentionRun;
import io.spanledger.query.operations.OperationsRequests.GetStatus;
import io.spanledger.query.operations.OperationsRequests.ListDeadLetters;
import io.spanledger.query.operations.OperationsRequests.ReplayDeadLetters;
import io.spanledger.query.operations.OperationsRequests.StartRetentionRun;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.ExecutionException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** The routes of operators. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operation")
public class OperationsResource {
    private final StatusUseCases status;
    private final RetentionUseCases retention;
    private final DeadLetterUseCases deadLetters;

    OperationsResource(StatusUseCases status, RetentionUseCases retention, DeadLetterUseCases deadLetters) {
        this.status = status;
        this.retention = retention;
        this.deadLetters = deadLetters;
    }

    @GET
    @Path("status")
    @Operation(summary = "Get the server's versions, lag, size and background jobs")
    public DataResponse<ServerStatus> getStatus(ApiCall<GetStatus> call) {
        return call.data(status.status(call.rights(), call.request()));
    }

    @POST
    @Path("retention/run")
    @ResponseStatus(202)
    @Operation(summary = "Run retention now")
    public DataResponse<RetentionRun> startRetentionRun(ApiCall<StartRetentionRun> call) {
        RetentionRun run = retention.start(call.rights(), call.request());
        call.header("Location", "/api/v1/retention/run/" + Ids.hex(run.id()));
        return call.data(run);
    }

    @GET
    @Path("retention/run/{id}")
    @Operation(summary = "Get the progress of a retention run")
    public DataResponse<RetentionRun> getRetentionRun(ApiCall<GetRetentionRun> call) {
        return call.data(retention.get(call.rights(), call.request()));
    }

    @GET
    @Path("dead-letters")
    @Operation(summary = "List what could not be stored, and why")
    public PageResponse<DeadLetter> listDeadLetters(ApiCall<ListDeadLetters> call) {
        return call.page(deadLetters.list(call.rights(), call.request()));
    }

    @POST
    @Path("dead-letters/replay")
    @Operation(summary = "Write up to 10,000 dead letters again")
    public DataResponse<DeadLetter.DeadLetterReplay> replayDeadLetters(ApiCall<ReplayDeadLetters> call)
            throws InterruptedException, ExecutionException {
        return call.data(deadLetters.replay(call.rights(), call.request()));
    }
}
