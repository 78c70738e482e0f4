package io.spanledger.query.sideseat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import io.spanledger.store.write.TraceEraser;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Deletes traces and sessions. An id that is not there is no error. */
@Path("/api/v1/project/{project}/otel")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.DELETE_TRACES)
public class DeletionResource {
    private final TraceEraser eraser;
    private final Bodies bodies;

    DeletionResource(TraceEraser eraser, Bodies bodies) {
        this.eraser = eraser;
        this.bodies = bodies;
    }

    @DELETE
    @Path("traces")
    public void traces(@PathParam("project") String project, InputStream body) throws SQLException {
        erase(
                project,
                ids(body, "trace_ids")
                        .map(id -> Ids.parseTraceId(id)
                                .orElseThrow(() -> ApiError.invalidValue("trace_ids", id, "32 hex digits")))
                        .toList(),
                List.of());
    }

    @DELETE
    @Path("sessions")
    public void sessions(@PathParam("project") String project, InputStream body) throws SQLException {
        erase(project, List.of(), ids(body, "session_ids").toList());
    }

    private Stream<String> ids(InputStream body, String name) {
        Members given = new Members(bodies.object(body), "the body").only(name);
        List<JsonNode> ids = given.list(name);
        if (ids.isEmpty() || !ids.stream().allMatch(JsonNode::isTextual)) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "Invalid value for '" + name + "'",
                    "Expected a list of one or more strings",
                    name);
        }
        return ids.stream().map(JsonNode::asText);
    }

    private void erase(String project, List<UUID> traces, List<String> sessions) throws SQLException {
        if (!eraser.erase(project, traces, sessions)) {
            throw ApiError.noProject(project);
        }
    }
}
