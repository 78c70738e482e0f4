package io.spanledger.query.call;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.PageResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The route of the ledger's rows. */
@Path("/api/v1/calls")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Metrics")
public class CallResource {
    private final CallUseCases calls;

    CallResource(CallUseCases calls) {
        this.calls = calls;
    }

    @GET
    @Operation(summary = "List the model calls that the totals are made of")
    public PageResponse<CallRow> listCalls(ApiCall<ListCalls> call) {
        return call.page(calls.list(call.rights(), call.request()));
    }
}
