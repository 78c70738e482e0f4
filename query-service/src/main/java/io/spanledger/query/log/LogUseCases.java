package io.spanledger.query.log;

import io.spanledger.query.QuerySettings;
import io.spanledger.query.read.LogReader;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.response.LazyList;
import io.spanledger.query.response.Page;
import io.spanledger.query.response.Streamed;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.util.List;
import java.util.stream.Stream;

/** Lists log records. */
@UseCases
public class LogUseCases {
    private final Snapshots snapshots;
    private final QuerySettings settings;

    LogUseCases(Snapshots snapshots, QuerySettings settings) {
        this.snapshots = snapshots;
        this.settings = settings;
    }

    public Streamed<Page<LogView>> list(Rights rights, ListLogs request) {
        Query query = request.paging()
                .after(Query.of(
                        LogFields.TABLE,
                        Stream.concat(LogView.FIELDS.stream(), LogReader.KEYS.stream())
                                .toList(),
                        request.projectId(),
                        request.toFilter(),
                        List.of(new Sort(
                                LogFields.TIMESTAMP, request.sortOrder().isDescending())),
                        request.paging().limitWithin(settings.maxPageSize())));
        return snapshots.stream(rights, snapshot -> {
            RowPage page = snapshot.page(query);
            snapshot.requireProject(request.projectId());
            LazyList<LogReader.Log> logs = sink -> LogReader.read(snapshot, page.rows(), sink);
            return new Page<>(logs.map(LogView::of), query.limit(), page.next());
        });
    }
}
