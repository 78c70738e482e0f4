package io.spanledger.query.sideseat;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.StreamedJson;
import io.spanledger.query.sideseat.SideSeatRequests.DeleteSideSeatSessions;
import io.spanledger.query.sideseat.SideSeatRequests.DeleteSideSeatTraces;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatFilterOptions;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSession;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSessionMessages;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSpan;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSpanMessages;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatTrace;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatTraceMessages;
import io.spanledger.query.sideseat.SideSeatRequests.ListSideSeatSessions;
import io.spanledger.query.sideseat.SideSeatRequests.ListSideSeatSpans;
import io.spanledger.query.sideseat.SideSeatRequests.ListSideSeatTraces;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.sql.SQLException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The routes of SideSeat's API. */
@Path("/api/v1/project/{project}/otel")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "SideSeat")
public class SideSeatResource {
    private final SideSeatListUseCases lists;
    private final SideSeatDetailUseCases details;
    private final SideSeatConversationUseCases conversations;
    private final SideSeatDeletionUseCases deletions;

    SideSeatResource(
            SideSeatListUseCases lists,
            SideSeatDetailUseCases details,
            SideSeatConversationUseCases conversations,
            SideSeatDeletionUseCases deletions) {
        this.lists = lists;
        this.details = details;
        this.conversations = conversations;
        this.deletions = deletions;
    }

    @GET
    @Path("traces")
    @Operation(summary = "List traces")
    public SideSeatPage<SideSeatTrace> listSideSeatTraces(ApiCall<ListSideSeatTraces> call) {
        return lists.traces(call.rights(), call.request());
    }

    @DELETE
    @Path("traces")
    @Operation(summary = "Delete traces")
    public void deleteSideSeatTraces(ApiCall<DeleteSideSeatTraces> call) throws SQLException {
        deletions.deleteTraces(call.rights(), call.request());
    }

    @GET
    @Path("traces/filter-options")
    @Operation(summary = "List the most common values of trace fields")
    public SideSeatFilterOptions getSideSeatFilterOptions(ApiCall<GetSideSeatFilterOptions> call) {
        return lists.filterOptions(call.rights(), call.request());
    }

    @GET
    @Path("traces/{trace}")
    @Operation(summary = "Get a trace, with its spans")
    public StreamedJson<SideSeatTraceDetail> getSideSeatTrace(ApiCall<GetSideSeatTrace> call) {
        return StreamedJson.of(details.trace(call.rights(), call.request()));
    }

    @GET
    @Path("traces/{trace}/messages")
    @Operation(summary = "Get a trace's conversation")
    public SideSeatConversation getSideSeatTraceMessages(ApiCall<GetSideSeatTraceMessages> call) throws IOException {
        return conversations.ofTrace(call.rights(), call.request());
    }

    @GET
    @Path("spans")
    @Operation(summary = "List spans")
    public SideSeatPage<SideSeatSpan> listSideSeatSpans(ApiCall<ListSideSeatSpans> call) {
        return lists.spans(call.rights(), call.request());
    }

    @GET
    @Path("spans/{trace}/{span}")
    @Operation(summary = "Get a span")
    public StreamedJson<SideSeatSpanDetail> getSideSeatSpan(ApiCall<GetSideSeatSpan> call) {
        return StreamedJson.of(details.span(call.rights(), call.request()));
    }

    @GET
    @Path("spans/{trace}/{span}/messages")
    @Operation(summary = "Get a span's messages")
    public SideSeatConversation getSideSeatSpanMessages(ApiCall<GetSideSeatSpanMessages> call) throws IOException {
        return conversations.ofSpan(call.rights(), call.request());
    }

    @GET
    @Path("sessions")
    @Operation(summary = "List sessions")
    public SideSeatPage<SideSeatSession> listSideSeatSessions(ApiCall<ListSideSeatSessions> call) {
        return lists.sessions(call.rights(), call.request());
    }

    @DELETE
    @Path("sessions")
    @Operation(summary = "Delete sessions")
    public void deleteSideSeatSessions(ApiCall<DeleteSideSeatSessions> call) throws SQLException {
        deletions.deleteSessions(call.rights(), call.request());
    }

    @GET
    @Path("sessions/{session}")
    @Operation(summary = "Get a session, with its traces")
    public StreamedJson<SideSeatSessionDetail> getSideSeatSession(ApiCall<GetSideSeatSession> call) {
        return StreamedJson.of(details.session(call.rights(), call.request()));
    }

    @GET
    @Path("sessions/{session}/messages")
    @Operation(summary = "Get a session's conversation")
    public SideSeatConversation getSideSeatSessionMessages(ApiCall<GetSideSeatSessionMessages> call)
            throws IOException {
        return conversations.ofSession(call.rights(), call.request());
    }
}
