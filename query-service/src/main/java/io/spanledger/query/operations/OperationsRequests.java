package io.spanledger.query.operations;

import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import jakarta.validation.constraints.Min;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The requests of operators. */
public final class OperationsRequests {
    private OperationsRequests() {}

    @Needs(Grant.READ_METRICS)
    @From(From.Source.PATH)
    public record GetStatus() {}

    @Needs(Grant.MANAGE_SERVER)
    @From(From.Source.OPTIONAL_BODY_OR_QUERY)
    public record StartRetentionRun() {}

    @Needs(Grant.MANAGE_SERVER)
    @From(From.Source.PATH)
    public record GetRetentionRun(@InPath String id) {}

    @Needs(Grant.MANAGE_SERVER)
    public record ListDeadLetters(
            @Schema(description = "The cursor of the page before.") @Default("0") @Min(0)
            long cursor,

            @Schema(description = "How many rows a page has.") @Min(1) @Nullable
            Integer limit) {}

    @Needs(Grant.MANAGE_SERVER)
    public record ReplayDeadLetters(
            @Schema(
                    description =
                            "Only the dead letters below this offset. To go on with a replay, pass the one that it returned.")
            @Min(0)
            @Nullable
            Long before) {}
}
