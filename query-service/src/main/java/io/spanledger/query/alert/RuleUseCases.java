package io.spanledger.query.alert;

import io.spanledger.query.alert.AlertRequests.CreateBudget;
import io.spanledger.query.alert.AlertRequests.CreateMonitor;
import io.spanledger.query.alert.AlertRequests.GetRule;
import io.spanledger.query.alert.AlertRequests.ListRules;
import io.spanledger.query.alert.AlertRequests.ManageBudget;
import io.spanledger.query.alert.AlertRequests.ManageMonitor;
import io.spanledger.query.alert.AlertRequests.UpdateBudget;
import io.spanledger.query.alert.AlertRequests.UpdateMonitor;
import io.spanledger.query.binding.DimensionNames;
import io.spanledger.query.binding.RequestReader;
import io.spanledger.query.read.ProjectCheck;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.response.Changed;
import io.spanledger.query.response.Page;
import io.spanledger.query.response.ResourceChange;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.store.access.Caller;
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
    private final WebhookTester tester;
    private final RequestReader reader;
    private final ProjectStore projectStore;

    RuleUseCases(
            Database database,
            ProjectCheck projects,
            ProjectStore projectStore,
            WebhookSettings webhooks,
            WebhookTester tester,
            RequestReader reader) {
        budgets = new RuleManager<>(database, projects, webhooks, Budget.class, BudgetView::presenter);
        monitors = new RuleManager<>(
                database,
                projects,
                webhooks,
                Monitor.class,
                (all, values, now) -> (view, stored, warnings) -> MonitorView.of(view, stored, values, warnings, now));
        this.tester = tester;
        this.reader = reader;
        this.projectStore = projectStore;
    }

    public Page<BudgetView> listBudgets(Rights rights, ListRules request) {
        return budgets.list(rights, request.projectId());
    }

    public BudgetView getBudget(Rights rights, GetRule request) {
        return budgets.get(rights, request.id());
    }

    public Changed<BudgetView> createBudget(Rights rights, CreateBudget request) {
        return budgets.create(rights, request.budget());
    }

    public Changed<BudgetView> updateBudget(Rights rights, UpdateBudget request) {
        return budgets.update(
                rights,
                request.id(),
                old -> reader.apply(
                        request.changes(), BudgetDefinition.of(old), DimensionNames.of(projectStore, rights)));
    }

    public ResourceChange deleteBudget(Rights rights, ManageBudget request) {
        return budgets.delete(rights, request.id());
    }

    public StartedTest testBudget(Caller caller, ManageBudget request) {
        return tester.send(caller, budgets.find(caller.rights(), request.id()));
    }

    public Page<MonitorView> listMonitors(Rights rights, ListRules request) {
        return monitors.list(rights, request.projectId());
    }

    public MonitorView getMonitor(Rights rights, GetRule request) {
        return monitors.get(rights, request.id());
    }

    public Changed<MonitorView> createMonitor(Rights rights, CreateMonitor request) {
        return monitors.create(rights, request.monitor());
    }

    public Changed<MonitorView> updateMonitor(Rights rights, UpdateMonitor request) {
        return monitors.update(
                rights,
                request.id(),
                old -> reader.apply(
                        request.changes(), MonitorDefinition.of(old), DimensionNames.of(projectStore, rights)));
    }

    public ResourceChange deleteMonitor(Rights rights, ManageMonitor request) {
        return monitors.delete(rights, request.id());
    }

    public StartedTest testMonitor(Caller caller, ManageMonitor request) {
        return tester.send(caller, monitors.find(caller.rights(), request.id()));
    }
}
