package io.spanledger.query.sideseat;

import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.response.LazyList;
import io.spanledger.query.response.Streamed;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSession;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSpan;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatTrace;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import java.util.List;

/** Shows one trace, span or session. */
@UseCases
public class SideSeatDetailUseCases {
    private static final int TRACES_AT_ONCE = 1000;

    private final Snapshots snapshots;

    SideSeatDetailUseCases(Snapshots snapshots) {
        this.snapshots = snapshots;
    }

    public Streamed<SideSeatTraceDetail> trace(Rights rights, GetSideSeatTrace request) {
        return snapshots.stream(rights, snapshot -> {
            ResultRow trace = new RowFinder(snapshot, request.project()).trace(request.trace(), SideSeatTrace.FIELDS);
            return new SideSeatTraceDetail(SideSeatTrace.of(trace), spans(snapshot, trace, request.includeMessages()));
        });
    }

    /** The span is written while it is read, so that a huge one keeps its permit until then. */
    public Streamed<SideSeatSpanDetail> span(Rights rights, GetSideSeatSpan request) {
        return sink -> {
            try (Snapshot snapshot = snapshots.open(rights)) {
                ResultRow row = new RowFinder(snapshot, request.project()).span(request.trace(), request.span());
                new SpanReader(snapshot, request.project())
                        .read(
                                List.of(row),
                                span -> sink.accept(SideSeatSpanDetail.of(span, request.includeMessages())));
            }
        };
    }

    public Streamed<SideSeatSessionDetail> session(Rights rights, GetSideSeatSession request) {
        return snapshots.stream(rights, snapshot -> {
            RowFinder finder = new RowFinder(snapshot, request.project());
            return new SideSeatSessionDetail(
                    SideSeatSession.of(finder.session(request.session())),
                    snapshot.all(finder.tracesOfSession(request.session(), SideSeatTrace.FIELDS, TRACES_AT_ONCE))
                            .map(SideSeatTrace::of));
        });
    }

    private static LazyList<SideSeatSpanView> spans(Snapshot snapshot, ResultRow trace, boolean withMessages) {
        if (!withMessages) {
            return snapshot.all(SpanReader.ofTrace(trace, SideSeatSpan.FIELDS, Filter.all()))
                    .map(SideSeatSpan::of);
        }
        return sink -> SpanReader.readTrace(
                snapshot,
                trace,
                SideSeatSpan.FIELDS,
                Filter.all(),
                span -> sink.accept(SideSeatSpanDetail.of(span, true)));
    }
}
