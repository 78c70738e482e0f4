package io.spanledger.query.audit;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.PageResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The route of the audit log. */
@Path("/api/v1/audit")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Access")
public class AuditResource {
    private final AuditUseCases audit;

    AuditResource(AuditUseCases audit) {
        this.audit = audit;
    }

    @GET
    @Operation(summary = "List the audit log")
    public PageResponse<AuditEntry> listAuditEntries(ApiCall<ListAuditEntries> call) {
        return call.page(audit.list(call.rights(), call.request()));
    }
}
