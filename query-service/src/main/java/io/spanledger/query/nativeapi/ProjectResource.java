package io.spanledger.query.nativeapi;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.access.Needs;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.project.Project;
import io.spanledger.store.project.ProjectStore;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.Optional;

/** Projects: the unit by which traces are kept apart. */
@Path("/api/v1/projects")
@Produces(MediaType.APPLICATION_JSON)
@Needs({Grant.READ_TRACES, Grant.READ_METRICS, Grant.READ_COSTS, Grant.READ_USAGE, Grant.MANAGE_PROJECTS})
public class ProjectResource {
    private final ProjectStore projects;
    private final Bodies bodies;
    private final Access access;

    ProjectResource(ProjectStore projects, Bodies bodies, Access access) {
        this.access = access;
        this.projects = projects;
        this.bodies = bodies;
    }

    @GET
    public Uni<ObjectNode> list(UriInfo uri) {
        Envelope envelope = new Envelope();
        new Parameters(uri.getQueryParameters()).refuseOthers();
        Rights rights = access.rights();
        return projects.all()
                .map(all -> all.stream()
                        .filter(project -> rights.reaches(project.id()))
                        .toList())
                .map(all -> envelope.page(
                        Json.array()
                                .addAll(all.stream().map(ProjectResource::json).toList()),
                        all.size(),
                        null));
    }

    @POST
    @Blocking
    @Needs(Grant.MANAGE_SERVER)
    public Uni<Response> create(InputStream body) {
        Envelope envelope = new Envelope();
        ProjectBody given = bodies.read(body, ProjectBody.class);
        String id = given.id();
        if (id == null) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "The field 'id' is missing",
                    "It names the project in URLs, such as my-app",
                    "id");
        }
        return projects.create(
                        id,
                        requireNonNullElse(given.storableName(), id),
                        requireNonNullElse(given.retentionDays(), Project.DEFAULT_RETENTION_DAYS),
                        requireNonNullElse(given.redaction(), RedactionMode.OFF))
                .map(created -> created.orElseThrow(() -> new ApiError(
                        ErrorCode.CONFLICT, "A project with ID '" + id + "' exists", "Choose another id", "id")))
                .map(project -> Response.status(Response.Status.CREATED)
                        .header("Location", "/api/v1/projects/" + id)
                        .entity(envelope.of(json(project)))
                        .build());
    }

    @GET
    @Path("{project}")
    public Uni<ObjectNode> get(@PathParam("project") String id) {
        return reply(id, projects.find(id));
    }

    @PATCH
    @Path("{project}")
    @Blocking
    @Needs(Grant.MANAGE_PROJECTS)
    public Uni<ObjectNode> update(@PathParam("project") String id, InputStream body) {
        ProjectBody given = bodies.read(body, ProjectBody.class);
        if (given.id() != null && !id.equals(given.id())) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER, "A project's id cannot be changed", "Change its name instead", "id");
        }
        return reply(id, projects.update(id, given.storableName(), given.retentionDays(), given.redaction()));
    }

    @DELETE
    @Path("{project}")
    @Needs(Grant.MANAGE_PROJECTS)
    public Uni<Void> delete(@PathParam("project") String id) {
        if (id.equals(Project.DEFAULT_ID)) {
            throw new ApiError(
                    ErrorCode.CONFLICT,
                    "The project 'default' cannot be deleted",
                    "It takes the traces that name no project");
        }
        return reply(id, projects.delete(id)).replaceWithVoid();
    }

    private static Uni<ObjectNode> reply(String id, Uni<Optional<Project>> found) {
        Envelope envelope = new Envelope();
        return found.map(project -> envelope.of(json(project.orElseThrow(() -> ApiError.noProject(id)))));
    }

    private static ObjectNode json(Project project) {
        return Json.object()
                .put("id", project.id())
                .put("name", project.name())
                .put("retention_days", project.retentionDays())
                .<ObjectNode>set(
                        "redact_pii",
                        switch (project.redaction()) {
                            case OFF -> BooleanNode.FALSE;
                            case ALL -> BooleanNode.TRUE;
                            case INPUT -> TextNode.valueOf("input");
                            case OUTPUT -> TextNode.valueOf("output");
                        })
                .put("created_at", project.createdAt().toString())
                .put("updated_at", project.updatedAt().toString());
    }
}
