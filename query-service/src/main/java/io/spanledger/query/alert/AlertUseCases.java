package io.spanledger.query.alert;

import io.spanledger.query.QuerySettings;
import io.spanledger.query.alert.AlertRequests.ListAlerts;
import io.spanledger.query.read.HistoryPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.response.Page;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.Alert;
import io.spanledger.store.sql.Sql;

/** Lists the alerts that were raised. */
@UseCases
public class AlertUseCases {
    private static final HistoryPage.Source ALERTS =
            new HistoryPage.Source(Alert.SELECT, "triggered_at", Sql.of("a.id"));

    private final Snapshots snapshots;
    private final QuerySettings settings;

    AlertUseCases(Snapshots snapshots, QuerySettings settings) {
        this.snapshots = snapshots;
        this.settings = settings;
    }

    /** The newest first. */
    public Page<AlertView> list(Rights rights, ListAlerts request) {
        rights.requireVisible(HiddenData.COST);
        Sql condition = Sql.and(
                Sql.of("p.deleted_at IS NULL"),
                rights.reachesSql(Sql.of("p.id")),
                Sql.ifPresent("p.id = :value", request.projectId()),
                Sql.ifPresent("kind = 'budget' AND rule_id = :value", request.budgetId()),
                Sql.ifPresent("kind = 'monitor' AND rule_id = :value", request.monitorId()));
        try (Snapshot snapshot = snapshots.open(rights)) {
            snapshot.requireProject(request.projectId());
            return request.page()
                    .read(snapshot.transaction()::rows, ALERTS, condition, settings.maxPageSize())
                    .map(AlertView::of);
        }
    }
}
