package io.spanledger.query.audit;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.audit.AuditEntry.AuditAction;
import io.spanledger.query.read.HistoryPage;
import io.spanledger.query.request.CaseSensitive;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import jakarta.validation.Valid;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Asks for a page of the audit log. */
@Needs(Grant.READ_AUDIT)
public record ListAuditEntries(
        @JsonUnwrapped Wanted wanted,

        @Schema(description = "Only entries with any of these.") @CaseSensitive
        List<AuditAction> action,

        @JsonUnwrapped @Valid HistoryPage page) {

    /** The values that an entry must have. */
    @JsonInclude(NON_NULL)
    public record Wanted(
            @Nullable String projectId,
            @Nullable String userId,
            @Nullable String orgId,
            @Nullable String resourceType,
            @Nullable String resourceId,
            @Nullable String requestId,
            @Nullable String ipAddress,
            @Nullable Boolean success) {}
}
