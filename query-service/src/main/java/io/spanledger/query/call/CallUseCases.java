package io.spanledger.query.call;

import io.spanledger.query.QuerySettings;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Paging;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.response.Page;
import io.spanledger.store.access.Rights;
import io.spanledger.store.plan.Query;

/** Lists the calls of the ledger. */
@UseCases
public class CallUseCases {
    private final Snapshots snapshots;
    private final QuerySettings settings;

    CallUseCases(Snapshots snapshots, QuerySettings settings) {
        this.snapshots = snapshots;
        this.settings = settings;
    }

    public Page<CallRow> list(Rights rights, ListCalls request) {
        Paging paging = request.paging();
        Query query = paging.after(
                CallRow.query(request.calls(), request.sort(), paging.limitWithin(settings.maxPageSize())));
        try (Snapshot snapshot = snapshots.open(rights)) {
            snapshot.requireProject(query.projectId());
            RowPage page = snapshot.page(query);
            return Page.of(page.rows().stream().map(CallRow::of).toList(), query.limit(), page.next());
        }
    }
}
