package io.spanledger.query.alerts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.metrics.Names;
import io.spanledger.query.nativeapi.LegacyEnvelope;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.runtime.webhook.WebhookTargets;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleTerms;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** What the routes of budgets and of monitors have in common. */
public abstract class RuleRoutes<T extends RuleTerms> {
    private static final int MAX_NAME = 200;
    private static final int MAX_RULES = 1_000;

    private final Database database;
    private final Bodies bodies;
    private final WebhookSettings webhooks;
    private final RuleStore<T> rules;
    private final Access access;

    RuleRoutes(Database database, Bodies bodies, WebhookSettings webhooks, Class<T> type, Access access) {
        this.access = access;
        this.database = database;
        this.bodies = bodies;
        this.webhooks = webhooks;
        rules = new RuleStore<>(database, type);
    }

    abstract T terms(Parameters given);

    /** As {@link #terms} reads them. */
    abstract ObjectNode json(T terms);

    abstract String usualName(T terms);

    /** How it stands now. */
    abstract ObjectNode state(RuleStore.Stored<T> stored, RuleValues ruleValues, Instant now);

    @GET
    public ObjectNode list(UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        String projectId = given.text("project_id").orElse(null);
        given.refuseOthers();
        try (Snapshot snapshot = new Snapshot(database.read(), access.rights())) {
            snapshot.requireProject(projectId);
        }
        ArrayNode all = show(rules.all().stream()
                .filter(one -> access.rights().reaches(one.rule().projectId()))
                .filter(one -> projectId == null || projectId.equals(one.rule().projectId()))
                .toList());
        return envelope.page(all, MAX_RULES, null);
    }

    @POST
    @Needs(Grant.MANAGE_BUDGETS)
    public Response create(InputStream body, UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Rule<T> rule = read(UUID.randomUUID(), Parameters.of(uri.getQueryParameters(), bodies.object(body)));
        if (rules.all().size() >= MAX_RULES) {
            throw new ApiError(
                    ErrorCode.CONFLICT,
                    "There are as many " + rules.kind() + "s as the limit of " + MAX_RULES,
                    "Delete one first");
        }
        RuleStore.Stored<T> stored =
                rules.create(rule).orElseThrow(() -> ApiError.noProject(String.valueOf(rule.projectId())));
        return Response.status(Response.Status.CREATED)
                .header("Location", "/api/v1/" + rules.kind() + "s/" + Ids.hex(rule.id()))
                .entity(envelope.of(show(stored).put("webhook_secret", stored.webhookSecret())))
                .build();
    }

    @GET
    @Path("{id}")
    public ObjectNode get(@PathParam("id") String id) {
        return new LegacyEnvelope().of(show(find(id)));
    }

    /** A member that is null is cleared. */
    @PATCH
    @Path("{id}")
    @Needs(Grant.MANAGE_BUDGETS)
    public ObjectNode update(@PathParam("id") String id, InputStream body) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Rule<T> old = find(id).rule();
        Rule<T> rule = read(old.id(), Parameters.of(Map.of(), json(old).setAll((ObjectNode) bodies.object(body))));
        if (!Objects.equals(old.projectId(), rule.projectId())) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "The project cannot be changed",
                    "Create another " + rules.kind(),
                    "project_id");
        }
        RuleStore.Stored<T> stored = rules.update(rule).orElseThrow(() -> notFound(id));
        return envelope.of(
                Objects.equals(old.webhookUrl(), rule.webhookUrl())
                        ? show(stored)
                        : show(stored).put("webhook_secret", stored.webhookSecret()));
    }

    @DELETE
    @Path("{id}")
    @Needs(Grant.MANAGE_BUDGETS)
    public void delete(@PathParam("id") String id) {
        rules.delete(find(id).rule().id());
    }

    private Rule<T> read(UUID id, Parameters given) {
        T terms = terms(given);
        String url = given.text("webhook_url").orElse(null);
        Optional.ofNullable(url)
                .flatMap(text -> WebhookTargets.refusal(text, webhooks.allowPrivate()))
                .ifPresent(reason -> {
                    throw new ApiError(
                            ErrorCode.INVALID_PARAMETER,
                            "The webhook_url is refused: " + reason,
                            "Give a public http or https address",
                            "webhook_url");
                });
        Rule<T> rule = new Rule<>(
                id,
                given.text("project_id")
                        .orElseGet(() -> access.rights().reaches(null)
                                ? null
                                : access.rights().project(null)),
                given.parsed(
                                "name",
                                "at most " + MAX_NAME + " characters",
                                name -> Optional.of(name).filter(text -> text.length() <= MAX_NAME))
                        .orElse(usualName(terms)),
                given.nested("scope", Names::filters),
                terms,
                url);
        given.refuseOthers();
        access.requireProject(rule.projectId());
        access.rights().requireSight(HiddenData.COST);
        return rule;
    }

    private ObjectNode json(Rule<T> rule) {
        ObjectNode json = Json.object()
                .put("project_id", rule.projectId())
                .put("name", rule.name())
                .setAll(json(rule.terms()));
        ObjectNode scope = json.putObject("scope");
        rule.scope()
                .forEach((dimension, values) -> scope.set(
                        dimension.key(), Json.MAPPER.valueToTree(values.size() == 1 ? values.get(0) : values)));
        // Whoever has such a URL can post to it.
        return json.put(
                "webhook_url", access.rights().grants().contains(Grant.MANAGE_BUDGETS) ? rule.webhookUrl() : null);
    }

    private ObjectNode show(RuleStore.Stored<T> one) {
        return (ObjectNode) show(List.of(one)).get(0);
    }

    private ArrayNode show(List<RuleStore.Stored<T>> all) {
        access.rights().requireSight(HiddenData.COST);
        ArrayNode rows = Json.array();
        try (ReadTransaction transaction = database.read()) {
            RuleValues ruleValues = new RuleValues(transaction);
            all.forEach(one -> rows.addObject()
                    .put("id", Ids.hex(one.rule().id()))
                    .<ObjectNode>setAll(json(one.rule()))
                    .<ObjectNode>setAll(state(one, ruleValues, Instant.now()))
                    .put("created_at", one.createdAt().toString())
                    .put("updated_at", one.updatedAt().toString()));
        }
        return rows;
    }

    private RuleStore.Stored<T> find(String id) {
        return Ids.parseTraceId(id)
                .flatMap(rules::find)
                .filter(one -> access.rights().reaches(one.rule().projectId()))
                .orElseThrow(() -> notFound(id));
    }

    private ApiError notFound(String id) {
        return new ApiError(
                ErrorCode.NOT_FOUND,
                "There is no " + rules.kind() + " with ID " + ApiError.quote(id),
                "GET /api/v1/" + rules.kind() + "s lists them");
    }
}
