package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.JsonOnly;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The requests of SideSeat's API. */
public final class SideSeatRequests {
    private SideSeatRequests() {}

    @Needs(Grant.READ_TRACES)
    public record ListSideSeatTraces(
            @InPath(isProject = true) String project,
            @JsonUnwrapped @Valid ListOptions options,
            @MembersFrom(ListedTable.TraceParameters.class) Map<String, List<String>> fields) {}

    @Needs(Grant.READ_TRACES)
    public record ListSideSeatSpans(
            @InPath(isProject = true) String project,
            @JsonUnwrapped @Valid ListOptions options,
            @MembersFrom(ListedTable.SpanParameters.class) Map<String, List<String>> fields) {}

    @Needs(Grant.READ_TRACES)
    public record ListSideSeatSessions(
            @InPath(isProject = true) String project,
            @JsonUnwrapped @Valid ListOptions options,

            @MembersFrom(ListedTable.SessionParameters.class)
            Map<String, List<String>> fields) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatFilterOptions(
            @InPath(isProject = true) String project,

            @Schema(description = "Fields of a trace, with commas between.")
            @Default("trace_name,session_id,user_id,environment,tags")
            List<String> columns,

            @JsonUnwrapped @Valid TimestampRange range) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatTrace(
            @InPath(isProject = true) String project,
            @InPath String trace,

            @Schema(description = "Whether each span comes with its messages and all that was sent with it.")
            @JsonProperty("includeMessages")
            @JsonAlias("include_messages")
            @Default("false")
            boolean includeMessages) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatSpan(
            @InPath(isProject = true) String project,
            @InPath String trace,
            @InPath String span,

            @Schema(description = "Whether to add the span's input and output, as messages.")
            @JsonProperty("includeMessages")
            @JsonAlias("include_messages")
            @Default("false")
            boolean includeMessages) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatSession(
            @InPath(isProject = true) String project,
            @InPath String session) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatTraceMessages(
            @InPath(isProject = true) String project,
            @InPath String trace,
            @JsonUnwrapped MessageFilter filter,
            @JsonUnwrapped @Valid MessageRange range) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatSessionMessages(
            @InPath(isProject = true) String project,
            @InPath String session,
            @JsonUnwrapped MessageFilter filter,
            @JsonUnwrapped @Valid MessageRange range) {}

    @Needs(Grant.READ_TRACES)
    public record GetSideSeatSpanMessages(
            @InPath(isProject = true) String project,
            @InPath String trace,
            @InPath String span,
            @JsonUnwrapped MessageFilter filter) {}

    @Needs(Grant.DELETE_TRACES)
    @From(From.Source.BODY)
    @JsonOnly(reportedAs = "the body")
    @Schema(examples = "{\"trace_ids\": [\"4bf92f3577b34da6a3ce929d0e0e4736\"]}")
    public record DeleteSideSeatTraces(
            @InPath(isProject = true) String project,

            @Size(min = 1, message = "must be a list of one or more ids")
            List<UUID> traceIds) {}

    @Needs(Grant.DELETE_TRACES)
    @From(From.Source.BODY)
    @JsonOnly(reportedAs = "the body")
    @Schema(examples = "{\"session_ids\": [\"session-1\"]}")
    public record DeleteSideSeatSessions(
            @InPath(isProject = true) String project,

            @Size(min = 1, message = "must be a list of one or more ids")
            List<String> sessionIds) {}
}
