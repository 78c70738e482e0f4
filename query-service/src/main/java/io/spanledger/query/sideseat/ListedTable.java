package io.spanledger.query.sideseat;

import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterParameters;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SessionFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;

/** A table that SideSeat lists, with the time by which its rows are selected. */
record ListedTable(Table table, Field start, FilterParameters parameters) {
    static final ListedTable TRACES = new ListedTable(TraceFields.TABLE, TraceFields.START, new TraceParameters());
    static final ListedTable SPANS = new ListedTable(SpanFields.TABLE, SpanFields.START, new SpanParameters());
    static final ListedTable SESSIONS =
            new ListedTable(SessionFields.TABLE, SessionFields.START, new SessionParameters());

    static final class TraceParameters extends FilterParameters {
        TraceParameters() {
            super(TraceFields.TABLE, Api.SIDESEAT);
        }
    }

    static final class SpanParameters extends FilterParameters {
        SpanParameters() {
            super(SpanFields.TABLE, Api.SIDESEAT);
        }
    }

    static final class SessionParameters extends FilterParameters {
        SessionParameters() {
            super(SessionFields.TABLE, Api.SIDESEAT);
        }
    }

    ConditionBuilder conditions(String parameter) {
        return new ConditionBuilder(table, Api.SIDESEAT, parameter);
    }
}
