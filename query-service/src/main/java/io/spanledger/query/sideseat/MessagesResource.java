package io.spanledger.query.sideseat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Turn;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ConversationReader;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The conversation of a span, a trace or a session. */
@Path("/api/v1/project/{project}/otel")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class MessagesResource {
    private static final int MAX_TRACES = 10_000;

    private final Snapshots snapshots;

    private final Access access;

    MessagesResource(Snapshots snapshots, Access access) {
        this.access = access;
        this.snapshots = snapshots;
    }

    @GET
    @Path("traces/{trace}/messages")
    public ObjectNode ofTrace(@PathParam("project") String project, @PathParam("trace") String trace, UriInfo uri)
            throws IOException {
        MessagesReply reply = new MessagesReply(new Parameters(uri.getQueryParameters()), access.rights());
        try (Snapshot snapshot = snapshots.open()) {
            List<ResultRow> traces = List.of(Lookup.trace(snapshot, project, trace, List.of()));
            return reply.of(new ConversationReader(snapshot).of(traces), traces);
        }
    }

    /** What a time range leaves out is still read, or it would come back as the history of what follows. */
    @GET
    @Path("sessions/{session}/messages")
    public ObjectNode ofSession(@PathParam("project") String project, @PathParam("session") String session, UriInfo uri)
            throws IOException {
        MessagesReply reply = new MessagesReply(new Parameters(uri.getQueryParameters()), access.rights());
        try (Snapshot snapshot = snapshots.open()) {
            List<ResultRow> traces = snapshot.run(
                    Lookup.tracesOfSession(project, session, ConversationReader.TRACE_FIELDS, MAX_TRACES + 1));
            if (traces.isEmpty()) {
                throw Lookup.notFound("session", session);
            }
            if (traces.size() > MAX_TRACES) {
                throw new ApiError(
                        ErrorCode.INVALID_PARAMETER,
                        "The session has more than the limit of " + MAX_TRACES + " traces",
                        "Read its traces one by one");
            }
            return reply.of(new ConversationReader(snapshot).of(traces), traces);
        }
    }

    /** All that went into the span and came out of it, history included. */
    @GET
    @Path("spans/{trace}/{span}/messages")
    public ObjectNode ofSpan(
            @PathParam("project") String project,
            @PathParam("trace") String trace,
            @PathParam("span") String span,
            UriInfo uri)
            throws IOException {
        MessagesReply reply = new MessagesReply(new Parameters(uri.getQueryParameters()), access.rights());
        try (Snapshot snapshot = snapshots.open()) {
            Turn turn = new ConversationReader(snapshot)
                    .turns(Lookup.trace(snapshot, project, trace, List.of()), Lookup.span(span)).stream()
                            .findFirst()
                            .orElseThrow(() -> Lookup.notFound("span", span));
            List<ConversationEntry> entries = Stream.concat(
                            turn.exchange().input().stream()
                                    .map(message -> new ConversationEntry(message, turn, turn.start(), Side.INPUT)),
                            turn.exchange().output().stream()
                                    .map(message -> new ConversationEntry(message, turn, turn.end(), Side.OUTPUT)))
                    .toList();
            return reply.of(entries, turn.tokens(), turn.cost(), turn.start(), turn.end());
        }
    }
}
