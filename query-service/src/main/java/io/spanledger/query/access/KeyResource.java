package io.spanledger.query.access;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.metrics.Names;
import io.spanledger.query.nativeapi.LegacyEnvelope;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.ApiKeyStore;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.project.Project;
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
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** API keys, and who the caller is. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.MANAGE_KEYS)
public class KeyResource {
    private static final int MAX_NAME = 200;

    private final ApiKeyStore keys;
    private final Bodies bodies;
    private final Access access;

    KeyResource(ApiKeyStore keys, Bodies bodies, Access access) {
        this.keys = keys;
        this.bodies = bodies;
        this.access = access;
    }

    @GET
    @Path("me")
    @Needs({})
    public ObjectNode me() {
        return new LegacyEnvelope().of(json(access.caller()));
    }

    @GET
    @Path("keys")
    public ObjectNode list(UriInfo uri) {
        new Parameters(uri.getQueryParameters()).refuseOthers();
        List<ObjectNode> rows = own().map(KeyResource::json).toList();
        return new LegacyEnvelope().page(Json.array().addAll(rows), rows.size(), null);
    }

    @POST
    @Path("keys")
    public Response create(InputStream body) {
        Caller maker = access.caller();
        Parameters given = Parameters.of(Map.of(), bodies.object(body));
        Rights rights = rights(given, maker.rights());
        String name = given.parsed(
                        "name",
                        "at most " + MAX_NAME + " characters",
                        text -> Optional.of(text).filter(any -> text.length() <= MAX_NAME))
                .orElse(rights.role().key());
        // A token is short-lived by nature, and says nothing of how long its holder is trusted.
        Instant latest = maker.byToken() ? null : maker.expiresAt();
        Instant expiry = given.time("expires_at").orElse(latest);
        String secret = ApiKeyStore.newSecret(
                given.choice("environment", "live", "test").orElse("live").equals("live"));
        given.refuseOthers();
        if (!maker.rights().covers(rights) || (latest != null && expiry != null && expiry.isAfter(latest))) {
            throw AccessDenied.forbidden(
                    "A key cannot have more permissions, projects or sight, a higher tier or a longer life than your own");
        }
        ApiKeyStore.Key key = keys.create(secret, name, rights, expiry, maker);
        return Response.status(Response.Status.CREATED)
                .header("Location", "/api/v1/keys/" + key.caller().id())
                .header("Cache-Control", "no-store")
                .entity(new LegacyEnvelope().of(json(key).put("key", secret)))
                .build();
    }

    @DELETE
    @Path("keys/{id}")
    public void revoke(@PathParam("id") String id) {
        keys.revoke(own().filter(key -> key.caller().id().equals(id))
                .findFirst()
                .orElseThrow(() -> new ApiError(
                        ErrorCode.NOT_FOUND, "There is no key with that ID", "GET /api/v1/keys lists them")));
    }

    /** Those that reach no project beyond the caller's. */
    private Stream<ApiKeyStore.Key> own() {
        Rights rights = access.rights();
        return keys.all().stream()
                .filter(key -> rights.reaches(null)
                        || (!key.caller().rights().projects().isEmpty()
                                && key.caller().rights().projects().stream().allMatch(rights::reaches)));
    }

    /** What is left out is as the maker has it. */
    private static Rights rights(Parameters given, Rights maker) {
        Function<String, Optional<List<String>>> list = name ->
                given.list(name).or(() -> given.member(name).isArray() ? Optional.of(List.of()) : Optional.empty());
        List<String> projects = list.apply("projects").orElse(maker.projects()).stream()
                .distinct()
                .toList();
        if (projects.isEmpty() || !projects.stream().allMatch(id -> id.equals(Rights.ALL) || Project.isValidId(id))) {
            throw ApiError.invalidValue("projects", String.join(", ", projects), "ids of projects, or *");
        }
        return new Rights(
                Names.of(given.required("role"), List.of(Role.values()), "role", "role"),
                list.apply("permissions")
                        .map(words ->
                                words.stream().flatMap(KeyResource::grants).collect(Collectors.toSet()))
                        .orElse(maker.permissions()),
                projects,
                list.apply("hide")
                        .map(words -> words.stream()
                                .map(word -> Names.of(word, List.of(HiddenData.values()), "field", "hide"))
                                .collect(Collectors.toSet()))
                        .orElse(maker.hide()),
                given.text("tier")
                        .map(word -> Names.of(word, List.of(RateLimitTier.values()), "tier", "tier"))
                        .orElse(Collections.min(List.of(RateLimitTier.STANDARD, maker.tier()))));
    }

    private static Stream<Grant> grants(String word) {
        if (Grant.matching(word).isEmpty()) {
            throw ApiError.unknown(
                    "permission",
                    word,
                    Arrays.stream(Grant.values()).map(Grant::key).collect(joining(", ")),
                    "permissions");
        }
        return Grant.matching(word).stream();
    }

    private static ObjectNode json(ApiKeyStore.Key key) {
        return json(key.caller())
                .put("prefix", key.prefix())
                .put("created_by", key.createdBy())
                .put("created_at", key.createdAt().toString())
                .put("last_used_at", Objects.toString(key.lastUsedAt(), null));
    }

    private static ObjectNode json(Caller caller) {
        return Json.object()
                .put("id", caller.id())
                .put("name", caller.name())
                .put("expires_at", Objects.toString(caller.expiresAt(), null))
                .<ObjectNode>setAll(Json.MAPPER.<ObjectNode>valueToTree(caller.rights()))
                .set("permissions", Json.MAPPER.valueToTree(caller.rights().grants()));
    }
}
