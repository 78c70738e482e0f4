package io.spanledger.query.alert;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.otlp.Ids;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ProjectCheck;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.response.Changed;
import io.spanledger.query.response.Page;
import io.spanledger.query.response.ResourceChange;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.runtime.webhook.WebhookTargets;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleTerms;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.totals.Dimension;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lists, creates, changes and deletes the rules of one kind, and shows each as a {@code V}. */
final class RuleManager<T extends RuleTerms, V> {
    private static final int MAX_RULES = 1_000;

    private final Database database;
    private final ProjectCheck projects;
    private final WebhookSettings webhooks;
    private final RuleStore<T> rules;
    private final Presenters<T, V> presenters;

    RuleManager(
            Database database,
            ProjectCheck projects,
            WebhookSettings webhooks,
            Class<T> type,
            Presenters<T, V> presenters) {
        this.database = database;
        this.projects = projects;
        this.webhooks = webhooks;
        this.presenters = presenters;
        rules = new RuleStore<>(database, type);
    }

    /** Adds how a rule stands now. */
    interface Presenter<T extends RuleTerms, V> {
        V present(RuleView view, RuleStore.Stored<T> stored, List<String> warnings);
    }

    /** Gives the presenter for the rules of one response. */
    interface Presenters<T extends RuleTerms, V> {
        Presenter<T, V> of(List<RuleStore.Stored<T>> all, RuleValues values, Instant now);
    }

    Page<V> list(Rights rights, @Nullable String projectId) {
        projects.toRead(rights, projectId);
        List<RuleStore.Stored<T>> found = rules.all().stream()
                .filter(one -> rights.reaches(one.rule().projectId()))
                .filter(one -> projectId == null || projectId.equals(one.rule().projectId()))
                .toList();
        return Page.of(show(rights, found, false), MAX_RULES, null);
    }

    V get(Rights rights, String id) {
        return show(rights, List.of(find(rights, id)), false).get(0);
    }

    Changed<V> create(Rights rights, RuleDefinition<T> definition) {
        Rule<T> rule = rule(rights, UUID.randomUUID(), definition);
        if (rules.all().stream()
                        .filter(one -> Objects.equals(one.rule().projectId(), rule.projectId()))
                        .count()
                >= MAX_RULES) {
            throw new ApiError(
                    ErrorCode.CONFLICT,
                    "The project has as many " + rules.kind() + "s as the limit of " + MAX_RULES,
                    "Delete one first");
        }
        RuleStore.Stored<T> stored =
                rules.create(rule).orElseThrow(() -> ApiError.noProject(String.valueOf(rule.projectId())));
        return new Changed<>(show(rights, List.of(stored), true).get(0), RuleChanges.between(null, rule));
    }

    Changed<V> update(Rights rights, String id, Function<Rule<T>, RuleDefinition<T>> change) {
        Rule<T> old = find(rights, id).rule();
        Rule<T> rule = rule(rights, old.id(), change.apply(old));
        if (!Objects.equals(old.projectId(), rule.projectId())) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "The project cannot be changed",
                    "Create another " + rules.kind(),
                    "project_id");
        }
        RuleStore.Stored<T> stored = rules.update(rule).orElseThrow(() -> notFound(id));
        boolean withSecret = !Objects.equals(old.webhookUrl(), rule.webhookUrl());
        return new Changed<>(show(rights, List.of(stored), withSecret).get(0), RuleChanges.between(old, rule));
    }

    ResourceChange delete(Rights rights, String id) {
        Rule<T> found = find(rights, id).rule();
        // A developer must not delete what it may not read. An admin always could.
        if (!rights.grants().contains(Grant.MANAGE_BUDGETS)) {
            rights.requireVisible(HiddenData.COST);
        }
        rules.delete(found.id());
        return RuleChanges.between(found, null);
    }

    private Rule<T> rule(Rights rights, UUID id, RuleDefinition<T> definition) {
        RuleSettings settings = definition.settings();
        T terms = definition.toTerms();
        Optional.ofNullable(settings.webhookUrl())
                .flatMap(url -> WebhookTargets.refusal(url, webhooks.allowPrivate()))
                .ifPresent(reason -> {
                    throw new ApiError(
                            ErrorCode.INVALID_PARAMETER,
                            "The webhook_url is refused: " + reason,
                            "Give a public http or https address",
                            "webhook_url");
                });
        Map<Dimension, List<String>> scope =
                ScopeParameters.dimensionsFor(terms, settings.scope().dimensions());
        String projectId =
                settings.projectId() != null || rights.reaches(null) ? settings.projectId() : rights.project(null);
        rights.requireProject(projectId);
        rights.requireVisible(HiddenData.COST);
        return new Rule<>(
                id,
                projectId,
                requireNonNullElse(settings.name(), "The " + rules.kind()),
                scope,
                terms,
                settings.webhookUrl());
    }

    private List<V> show(Rights rights, List<RuleStore.Stored<T>> all, boolean withSecret) {
        rights.requireVisible(HiddenData.COST);
        try (ReadTransaction transaction = database.read()) {
            RuleValues values = new RuleValues(transaction);
            Instant now = Instant.now();
            ScopeWarnings scopes = new ScopeWarnings(
                    new Snapshot(transaction, rights),
                    values,
                    all.stream().<Rule<?>>map(RuleStore.Stored::rule).toList(),
                    now);
            Presenter<T, V> presenter = presenters.of(all, values, now);
            return all.stream()
                    .map(one -> presenter.present(RuleView.of(one, rights, withSecret), one, scopes.of(one.rule())))
                    .toList();
        }
    }

    RuleStore.Stored<T> find(Rights rights, String id) {
        return Ids.parseTraceId(id)
                .flatMap(rules::find)
                .filter(one -> rights.reaches(one.rule().projectId()))
                .orElseThrow(() -> notFound(id));
    }

    private ApiError notFound(String id) {
        return ApiError.notFound(rules.kind(), id, "GET /api/v1/" + rules.kind() + "s lists them");
    }
}
