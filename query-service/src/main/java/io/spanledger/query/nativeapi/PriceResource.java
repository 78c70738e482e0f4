package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.pricing.lists.PriceFile;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.ProjectCheck;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.price.StoredPrice;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The prices that operators set or import. */
@Path("/api/v1/prices")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.MANAGE_PRICES)
public class PriceResource {
    private static final int MAX_FILE_BYTES = 32 << 20;

    private final PriceStore prices;
    private final ProjectCheck projects;
    private final Bodies bodies;
    private final int maxPageSize;
    private final Access access;

    PriceResource(PriceStore prices, ProjectCheck projects, Bodies bodies, QuerySettings settings, Access access) {
        this.access = access;
        this.prices = prices;
        this.projects = projects;
        this.bodies = bodies;
        maxPageSize = settings.maxPageSize();
    }

    @GET
    @Needs(Grant.READ_PRICES)
    public Uni<ObjectNode> list(UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        String projectId = given.text("project_id").orElse(null);
        String model = given.text("model").map(Texts::storable).orElse(null);
        boolean builtin =
                given.choice("source", "custom", "builtin").orElse("custom").equals("builtin");
        int limit = given.integer("limit", 1, maxPageSize).map(Long::intValue).orElse(maxPageSize);
        int offset = given.integer("cursor", 0, 1_000_000_000).orElse(0L).intValue();
        given.refuseOthers();
        Rights rights = access.rights();
        return projects.require(projectId)
                .chain(() -> builtin
                        ? Uni.createFrom()
                                .item(builtin(model)
                                        .skip(offset)
                                        .limit(limit + 1L)
                                        .toList())
                        : prices.list(projectId, model, offset, limit + 1, rights)
                                .map(found ->
                                        found.stream().map(PriceResource::json).toList()))
                .map(rows -> envelope.page(
                        Json.array().addAll(rows.subList(0, Math.min(limit, rows.size()))),
                        limit,
                        rows.size() > limit ? Integer.toString(offset + limit) : null));
    }

    @POST
    @Blocking
    public Uni<Response> set(InputStream body) throws InvalidPrice {
        LegacyEnvelope envelope = new LegacyEnvelope();
        JsonNode json = bodies.object(body);
        Price price = PriceJson.read(json);
        String projectId =
                json.hasNonNull("project_id") ? json.get("project_id").asText() : null;
        access.requireProject(projectId);
        return projects.require(projectId)
                .chain(() -> prices.set(projectId, price))
                .map(stored -> Response.status(Response.Status.CREATED)
                        .entity(envelope.of(json(stored)))
                        .build());
    }

    @DELETE
    @Path("{id}")
    public Uni<Void> delete(@PathParam("id") String id) {
        return Ids.parseSpanId(id)
                .map(key -> prices.delete(key, access.rights()))
                .orElse(Uni.createFrom().item(false))
                .invoke(found -> {
                    if (!found) {
                        throw new ApiError(
                                ErrorCode.NOT_FOUND,
                                "Price with ID " + ApiError.quote(id) + " not found",
                                "GET /api/v1/prices lists the prices");
                    }
                })
                .replaceWithVoid();
    }

    @POST
    @Path("import")
    @Blocking
    public Uni<ObjectNode> importList(InputStream body, UriInfo uri) throws InvalidPrice {
        LegacyEnvelope envelope = new LegacyEnvelope();
        String projectId = onlyProject(uri);
        PriceFile file = PriceFile.read(Bodies.bytes(body, MAX_FILE_BYTES));
        ObjectNode data = Json.object()
                .put("format", file.format().key())
                .put("imported", file.prices().size());
        ArrayNode skipped = data.putArray("skipped");
        file.skipped()
                .forEach(
                        entry -> skipped.addObject().put("entry", entry.entry()).put("reason", entry.reason()));
        return projects.require(projectId)
                .chain(() -> prices.replaceList(projectId, file.format().key(), file.prices()))
                .map(done -> envelope.of(data));
    }

    @DELETE
    @Path("import")
    public Uni<Void> deleteLists(UriInfo uri) {
        String projectId = onlyProject(uri);
        return projects.require(projectId).chain(() -> prices.deleteLists(projectId));
    }

    private @Nullable String onlyProject(UriInfo uri) {
        Parameters given = new Parameters(uri.getQueryParameters());
        String projectId = given.text("project_id").orElse(null);
        given.refuseOthers();
        access.requireProject(projectId);
        return projectId;
    }

    private static Stream<ObjectNode> builtin(@Nullable String model) {
        return BuiltinPrices.INSTANCE.table().prices().stream()
                .filter(price -> model == null || price.model().equalsIgnoreCase(model))
                .map(price -> PriceJson.write(price).put("source", "builtin"));
    }

    private static ObjectNode json(StoredPrice stored) {
        return Json.object()
                .put("id", Ids.hex(stored.id()))
                .put("project_id", stored.projectId())
                .<ObjectNode>setAll(stored.price())
                .put("source", "custom")
                .put("imported_from", stored.list())
                .put("created_at", stored.createdAt().toString());
    }
}
