package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.catalog.EstimatedCalls;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.filter.FilterSql;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.Sql;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the SQL of an aggregate query: rollups where whole buckets are current, finer ones beside those, and last the ledger. */
final class TotalsSql {
    /** More stale windows than this are joined, which only moves rows from the rollups to the ledger. */
    private static final int MAX_STALE_WINDOWS = 6;

    private static final Sql SELECT = Sql.of("""
        SELECT * FROM (
        SELECT :columns
        FROM (
          :sources) c:tags:where:groupBy) groups:having:orderBy LIMIT :limit::integer""");
    private static final Sql EACH_TAG = Sql.of("\nLEFT JOIN LATERAL unnest(c.tags) tag ON true");
    private static final Sql WHERE = Sql.of("\nWHERE :list");
    private static final Sql GROUP_BY = Sql.of("\nGROUP BY :list");
    private static final Sql ORDER_BY = Sql.of("\nORDER BY :list");

    private static final Sql PROJECTS = Sql.of(":keys::integer[]");
    private static final Sql IN_PROJECTS = Sql.of("project = ANY(:projects)");
    private static final Sql SCAN =
            Sql.of("SELECT :columns FROM :source WHERE project = ANY(:projects) AND :time >= :from AND :time < :to");

    /** The migration gives each rollup a function that works its rows out from its source. */
    private static final Sql RECOMPUTE = Sql.of("SELECT :columns FROM :source(:projects, :from, :to)");

    /** There may be about as many users as calls, and then grouping the calls twice takes twice as long. */
    private static final Sql CALLS_AS_USER_ROWS = Sql.of("""
        SELECT :columns FROM (SELECT c.*, 1::bigint AS calls, (price_source = 'unpriced')::integer::bigint AS unpriced_calls, \
        (:estimated)::integer::bigint AS estimated_calls FROM :source c \
        WHERE project = ANY(:projects) AND start_time >= :from AND start_time < :to) c""").with("estimated", EstimatedCalls.condition("c"));

    private static final Set<String> USER_COLUMNS_OF_CALL = Set.of(
            "project",
            "environment",
            "user_id",
            "team",
            "department",
            "cost",
            "calls",
            "unpriced_calls",
            "estimated_calls");

    private static final Sql WITH_SEGMENT = Sql.of(":others, :index AS segment");
    private static final Sql KEY = Sql.of(":value AS :name");
    private static final Sql STATISTIC = Sql.of("(:value)::numeric AS :name");
    private static final Sql BOUND = Sql.of(":column :operator :value::numeric");
    private static final Sql DESCENDING = Sql.of(":column DESC NULLS LAST");

    /** It is an aggregate, so that a query of nothing but hidden statistics still has one row. */
    private static final LedgerExpression HIDDEN = LedgerExpression.of("max(NULL::numeric)");

    private static final LedgerExpression START_TIME = LedgerExpression.column("start_time");
    private static final LedgerExpression BUCKET = LedgerExpression.column("bucket");

    private final AggregateQuery query;
    private final Rights rights;
    private final @Nullable Rollup rollup;
    private final Sql projects;
    private final List<TimeWindow> segments;

    /** The columns that each source must give. */
    private final Set<String> columnsRead = new LinkedHashSet<>(List.of("project"));

    private TotalsSql(AggregateQuery query, Rights rights, List<TimeWindow> segments) {
        this.segments = segments;
        this.query = query;
        this.rights = rights;
        rollup = Rollup.fitting(query).orElse(null);
        projects = PROJECTS.with("keys", query.calls().projects());
    }

    /** Takes the windows in which a rollup differs from the ledger. */
    static Sql of(AggregateQuery query, Rights rights, Function<Rollup, List<TimeWindow>> stale) {
        return new TotalsSql(query, rights, List.of()).select(stale, null);
    }

    /**
     * Reads only these parts of the range, and also groups by a key that becomes the column {@code extra}. The key may
     * read the index of a row's part as {@code c.segment}. The groups have no order.
     */
    static Sql segmented(
            AggregateQuery query,
            List<TimeWindow> segments,
            LedgerExpression key,
            Rights rights,
            Function<Rollup, List<TimeWindow>> stale) {
        return new TotalsSql(query, rights, segments).select(stale, key);
    }

    /** The condition that a row {@code c} of these projects passes the filter. It is empty if all do. */
    static Sql condition(Filter filter, List<Integer> projects, Rights rights) {
        Sql inProjects = IN_PROJECTS.with("projects", PROJECTS.with("keys", projects));
        return new FilterSql(new FromClause(CallFields.TABLE, rights), inProjects).of(filter);
    }

    private Sql select(Function<Rollup, List<TimeWindow>> stale, @Nullable LedgerExpression extraKey) {
        List<Sql> columns = new ArrayList<>();
        List<Sql> positions = new ArrayList<>();
        List<Sql> order =
                new ArrayList<>(query.order().stream().map(this::sortKey).toList());
        Map<String, Sql> keys = groupKeys();
        if (extraKey != null) {
            keys.put("extra", use(extraKey));
        }
        keys.forEach((name, value) -> {
            columns.add(KEY.with("name", Sql.identifier(name)).with("value", value));
            positions.add(Sql.literal(columns.size()));
            order.add(Sql.identifier(name));
        });
        for (int i = 0; i < query.statistics().size(); i++) {
            columns.add(STATISTIC
                    .with("name", Sql.identifier("s" + i))
                    .with("value", use(expression(query.statistics().get(i)))));
        }
        Sql where = condition(query.calls().filter());
        return SELECT.with("limit", query.limit())
                .with("tags", query.groups().contains(Dimension.TAG) ? EACH_TAG : Sql.EMPTY)
                .with("where", clause(WHERE, where))
                .with("groupBy", clause(GROUP_BY, Sql.join(", ", positions)))
                .with(
                        "having",
                        clause(
                                WHERE,
                                Sql.join(
                                        " AND ",
                                        query.having().stream().map(this::bound).toList())))
                .with("orderBy", extraKey == null ? clause(ORDER_BY, Sql.join(", ", order)) : Sql.EMPTY)
                .with("columns", Sql.join(",\n       ", columns))
                .with("sources", sources(stale));
    }

    private Map<String, Sql> groupKeys() {
        Map<String, Sql> keys = new LinkedHashMap<>();
        Interval interval = query.interval();
        if (interval != null) {
            keys.put(
                    "bucket",
                    BucketSql.floor(
                            interval,
                            use(rollup == null ? START_TIME : BUCKET),
                            query.calls().during()));
        }
        for (int i = 0; i < query.groups().size(); i++) {
            keys.put("d" + i, use(query.groups().get(i).groupKey(rights)));
        }
        return keys;
    }

    private LedgerExpression expression(Statistic statistic) {
        if (!statistic.permission().isGivenTo(rights)) {
            return HIDDEN;
        }
        return rollup == null ? statistic.ofCalls() : requireNonNull(statistic.ofRollup());
    }

    private Sql condition(Filter filter) {
        filter.fields().forEach(field -> columnsRead.addAll(field.columns()));
        return condition(filter, query.calls().projects(), rights);
    }

    private Sql use(LedgerExpression expression) {
        columnsRead.addAll(expression.columns());
        return expression.sql();
    }

    private Sql bound(AggregateQuery.Bound bound) {
        return BOUND.with("column", column(bound.statistic()))
                .with("operator", bound.comparison().operator())
                .with("value", bound.value());
    }

    private Sql sortKey(AggregateQuery.Order key) {
        Sql column = column(key.statistic());
        return key.descending() ? DESCENDING.with("column", column) : column;
    }

    /** A statistic that is hidden is refused. */
    private Sql column(Statistic statistic) {
        statistic.permission().require(rights);
        return Sql.identifier("s" + query.statistics().indexOf(statistic));
    }

    /** Call it after the last use of a column. */
    private Sql sources(Function<Rollup, List<TimeWindow>> stale) {
        Sql columns = Sql.join(", ", columnsRead.stream().map(Sql::identifier).toList());
        if (segments.isEmpty()) {
            return sources(query.calls().during(), columns, stale);
        }
        List<Sql> parts = new ArrayList<>();
        for (TimeWindow segment : segments) {
            Sql numbered = WITH_SEGMENT.with("others", columns).with("index", Sql.literal(parts.size()));
            parts.add(sources(segment, numbered, stale));
        }
        return Sql.join("\n  UNION ALL\n  ", parts);
    }

    private Sql sources(TimeWindow during, Sql columns, Function<Rollup, List<TimeWindow>> stale) {
        List<Sql> sources = rollup == null
                ? List.of(scan("calls", "start_time", during))
                : sources(rollup, during, TimeWindow.merge(stale.apply(rollup), MAX_STALE_WINDOWS));
        return Sql.join("\n  UNION ALL\n  ", sources).with("projects", projects).with("columns", columns);
    }

    private List<Sql> sources(Rollup rollup, TimeWindow wanted, List<TimeWindow> stale) {
        List<TimeWindow> whole = wanted.without(stale).stream()
                .map(part -> part.narrowed(rollup.width()))
                .filter(part -> !part.isEmpty())
                .toList();
        Rollup finer = rollup.source();
        List<Sql> sources = new ArrayList<>();
        whole.forEach(part -> sources.add(scan(rollup.table(), "bucket", part)));
        for (TimeWindow part : wanted.isEmpty() ? List.of(wanted) : wanted.without(whole)) {
            if (rollup == Rollup.USER && columnsRead.stream().allMatch(USER_COLUMNS_OF_CALL::contains)) {
                sources.add(source(CALLS_AS_USER_ROWS, "calls", part));
            } else if (finer == null) {
                sources.add(source(RECOMPUTE, rollup.table() + "_anew", part));
            } else {
                sources.addAll(sources(finer, part, stale));
            }
        }
        return sources;
    }

    private static Sql scan(String table, String timeColumn, TimeWindow during) {
        return source(SCAN.with("time", Sql.identifier(timeColumn)), table, during);
    }

    private static Sql source(Sql template, String name, TimeWindow during) {
        return template.with("source", Sql.identifier(name))
                .with("from", FieldType.TIME.parameter(during.from()))
                .with("to", FieldType.TIME.parameter(during.to()));
    }

    private static Sql clause(Sql template, Sql list) {
        return list.isEmpty() ? Sql.EMPTY : template.with("list", list);
    }
}
