package io.spanledger.query.sideseat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.conversation.ChatMl;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.SentJson;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.read.StoredSpan;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SessionFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One trace, span or session. */
@Path("/api/v1/project/{project}/otel")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class DetailResource {
    private static final List<Field> TRACE = Listing.TRACES.fields();
    private static final List<Field> SPAN = Listing.SPANS.fields();
    private static final List<Field> SESSION = Listing.SESSIONS.fields();

    private final Snapshots snapshots;

    DetailResource(Snapshots snapshots) {
        this.snapshots = snapshots;
    }

    @GET
    @Path("traces/{trace}")
    public StreamingOutput trace(@PathParam("project") String project, @PathParam("trace") String id, UriInfo uri) {
        boolean withMessages = withMessages(uri);
        return snapshots.stream((snapshot, json) -> {
            ResultRow trace = Lookup.trace(snapshot, project, id, TRACE);
            Snapshots.writeMembers(json, trace.json(TRACE, Api.SIDESEAT));
            if (withMessages) {
                SpanReader spans = new SpanReader(snapshot, project);
                json.writeArrayFieldStart("spans");
                snapshot.scan(
                        SpanReader.ofTrace(trace, SPAN, Filter.all()),
                        rows -> spans.read(rows, span -> json.writeTree(span(span, true))));
                json.writeEndArray();
            } else {
                writeRows(snapshot, json, "spans", SpanReader.ofTrace(trace, SPAN, Filter.all()));
            }
        });
    }

    @GET
    @Path("spans/{trace}/{span}")
    public StreamingOutput span(
            @PathParam("project") String project,
            @PathParam("trace") String traceId,
            @PathParam("span") String id,
            UriInfo uri) {
        boolean withMessages = withMessages(uri);
        return snapshots.stream((snapshot, json) -> {
            ResultRow row = Lookup.one(
                    snapshot,
                    SpanReader.ofTrace(Lookup.trace(snapshot, project, traceId, List.of()), SPAN, Lookup.span(id)),
                    "span",
                    id);
            new SpanReader(snapshot, project)
                    .read(List.of(row), span -> Snapshots.writeMembers(json, span(span, withMessages)));
        });
    }

    @GET
    @Path("sessions/{session}")
    public StreamingOutput session(@PathParam("project") String project, @PathParam("session") String id, UriInfo uri) {
        new Parameters(uri.getQueryParameters()).refuseOthers();
        return snapshots.stream((snapshot, json) -> {
            ResultRow session = Lookup.one(
                    snapshot,
                    Query.of(SessionFields.TABLE, SESSION, project, Filter.equal(SessionFields.ID, id), List.of(), 1),
                    "session",
                    id);
            Snapshots.writeMembers(json, session.json(SESSION, Api.SIDESEAT));
            writeRows(snapshot, json, "traces", Lookup.tracesOfSession(project, id, TRACE, 1000));
        });
    }

    private static void writeRows(Snapshot snapshot, JsonGenerator json, String name, Query query) throws IOException {
        json.writeArrayFieldStart(name);
        snapshot.scan(query, rows -> {
            for (ResultRow row : rows) {
                json.writeTree(row.json(query.fields(), Api.SIDESEAT));
            }
        });
        json.writeEndArray();
    }

    private static ObjectNode span(StoredSpan span, boolean withMessages) {
        ObjectNode json = span.row().json(SPAN, Api.SIDESEAT).setAll(SentJson.of(span.sent()));
        if (withMessages) {
            Exchange exchange = span.exchange();
            json.<ObjectNode>set("input", ChatMl.of(exchange.input())).set("output", ChatMl.of(exchange.output()));
        }
        return json;
    }

    private static boolean withMessages(UriInfo uri) {
        Parameters given = new Parameters(uri.getQueryParameters());
        Optional<Boolean> snake = given.flag("include_messages");
        boolean wanted = given.flag("includeMessages").or(() -> snake).orElse(false);
        given.refuseOthers();
        return wanted;
    }
}
