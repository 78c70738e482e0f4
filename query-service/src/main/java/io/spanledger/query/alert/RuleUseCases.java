package io.spanledger.query.alert;

import io.spanledger.query.alert.AlertRequests.CreateBudget;
import io.spanledger.query.alert.AlertRequests.CreateMonitor;
import io.spanledger.query.alert.AlertRequests.DeleteRule;
import io.spanledger.query.alert.AlertRequests.GetRule;
import io.spanledger.query.alert.AlertRequests.ListRules;
import io.spanledger.query.alert.AlertRequests.UpdateBudget;
import io.spanledger.query.alert.AlertRequests.UpdateMonitor;
import io.spanledger.query.binding.DimensionNames;
import io.spanledger.query.binding.RequestReader;
import io.spanledger.query.read.ProjectCheck;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.response.Page;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.project.ProjectStore;
import io.spanledger.store.sql.Database;

/** Manages budgets and monitors. */
@UseCases
public class RuleUseCases {
    private final RuleManager<Budget, BudgetView> budgets;
    private final RuleManager<Monitor, MonitorView> monitors;
    private final RequestReader reader;
    private final ProjectStore projectStore;

    RuleUseCases(
            Database database,
            ProjectCheck projects,
            ProjectStore projectStore,
            WebhookSettings webhooks,
            RequestReader reader) {
        budgets = new RuleManager<>(database, projects, webhooks, Budget.class, BudgetView::of);
        monitors = new RuleManager<>(database, projects, webhooks, Monitor.class, MonitorView::of);
        this.reader = reader;
        this.projectStore = projectStore;
    }

    public Page<BudgetView> listBudgets(Rights rights, ListRules request) {
        return budgets.list(rights, request.projectId());
    }

    public BudgetView getBudget(Rights rights, GetRule request) {
        return budgets.get(rights, request.id());
    }

    public BudgetView createBudget(Rights rights, CreateBudget request) {
        return budgets.create(rights, request.budget());
    }

    public BudgetView updateBudget(Rights rights, UpdateBudget request) {
        return budgets.update(
                rights,
                request.id(),
                old -> reader.apply(
                        request.changes(), BudgetDefinition.of(old), DimensionNames.of(projectStore, rights)));
    }

    public void deleteBudget(Rights rights, DeleteRule request) {
        budgets.delete(rights, request.id());
    }

    public Page<MonitorView> listMonitors(Rights rights, ListRules request) {
        return monitors.list(rights, request.projectId());
    }

    public MonitorView getMonitor(Rights rights, GetRule request) {
        return monitors.get(rights, request.id());
    }

    public MonitorView createMonitor(Rights rights, CreateMonitor request) {
        return monitors.create(rights, request.monitor());
    }

    public MonitorView updateMonitor(Rights rights, UpdateMonitor request) {
        return monitors.update(
                rights,
                request.id(),
                old -> reader.apply(
                        request.changes(), MonitorDefinition.of(old), DimensionNames.of(projectStore, rights)));
    }

    public void deleteMonitor(Rights rights, DeleteRule request) {
        monitors.delete(rights, request.id());
    }
}
