package io.spanledger.store.plan;

import static java.util.stream.Collectors.joining;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes SQL with only the columns and joins that a question needs. Every index starts with the project, so each project
 * is asked for its own first rows, and those are merged: a page costs the same however many rows lie around it. No statement reaches a project or a field that the caller's rights do not.
 */
public final class Planner {
    private final List<Object> parameters = new ArrayList<>();
    private final Table table;

    /** The condition on {@code projects p}. */
    private final String whichProjects;

    private final Rights rights;

    private Planner(Table table, @Nullable String projectId, Rights rights) {
        this.table = table;
        this.rights = rights;
        rights.requireIfNamed(projectId);
        whichProjects = "p.deleted_at IS NULL"
                + (projectId != null
                        ? " AND p.id = " + scope().bind(FieldType.TEXT, projectId)
                        : rights.reaches(null)
                                ? ""
                                : " AND p.id = ANY(" + scope().bind(FieldType.TEXTS, rights.projects()) + ")");
    }

    /** The columns are those of {@link Query#selected}. */
    public static Sql rows(Query query, Rights rights) {
        Planner planner = new Planner(query.table(), query.projectId(), rights);
        return planner.statement(planner.select(query));
    }

    /** The columns are the dimensions and then the measures. The largest first measure comes first. */
    public static Sql groups(Grouping grouping, int limit, Rights rights) {
        Planner planner = new Planner(grouping.table(), grouping.projectId(), rights);
        String ties = IntStream.range(0, grouping.dimensions().size())
                .mapToObj(i -> ", d" + i)
                .collect(joining());
        return planner.statement(planner.group(grouping, "") + "\nORDER BY m0 DESC NULLS LAST" + ties + " LIMIT "
                + planner.number(limit));
    }

    /** Stops counting at the cap, in each project. */
    public static Sql count(Table table, @Nullable String projectId, Filter filter, long cap, Rights rights) {
        Planner planner = new Planner(table, projectId, rights);
        FromClause scope = planner.scope();
        String where = planner.where(scope, filter);
        return planner.statement("SELECT count(*) FROM projects p CROSS JOIN LATERAL (\n  SELECT " + scope.from()
                + where + " LIMIT " + planner.number(cap) + ") found\nWHERE " + planner.whichProjects);
    }

    private String select(Query query) {
        String alias = table.alias();
        List<Sort> order = query.order();
        String limit = " LIMIT " + number(query.limit());

        FromClause inner = scope();
        Cursor after = query.after();
        String where = where(inner, query.filter())
                + (after == null ? "" : "\n    AND " + new OrderSql(inner, order).after(after));
        String innerOrder = new OrderSql(inner, order.subList(0, order.size() - 1)).orderBy();
        String page = candidates(query, inner, where) + "\n  " + innerOrder + limit
                + (query.offset() == 0 ? "" : " OFFSET " + number(query.offset()));

        FromClause outer = scope();
        String columns = query.selected().stream()
                .map(field -> field.type().selected(outer.show(field)))
                .collect(joining(",\n       "));
        String outerOrder = new OrderSql(outer, order).orderBy();
        String rows = "FROM projects p CROSS JOIN LATERAL (\n  " + page + ") " + alias;
        return with(query.rollups(), inner, rows) + "SELECT " + columns + "\n" + rows + outer.joinClauses() + "\nWHERE "
                + whichProjects + "\n" + outerOrder + limit;
    }

    /**
     * The rows from which a page is taken. Once a chunk is compressed, TimescaleDB follows an index only for an order by
     * time alone, and would sort a whole chunk for any longer one. So that order first finds the few rows that matter.
     */
    private String candidates(Query query, FromClause scope, String where) {
        String all = "SELECT " + table.alias() + ".* " + scope.from() + where;
        List<Sort> sorts = query.sorts();
        if (sorts.size() != 1 || !table.isChunkedBy(sorts.get(0).field()) || query.namesTraces()) {
            return all;
        }
        return "SELECT * FROM (" + all + "\n  " + new OrderSql(scope, sorts).orderBy() + " FETCH FIRST ("
                + number(query.offset() + query.limit()) + ") ROWS WITH TIES) " + table.alias();
    }

    /** A rollup by trace needs only the traces of the page, unless the page depends on a rollup. */
    private String with(List<JoinedAggregate> rollups, FromClause filtered, String rows) {
        boolean pageIsKnown = rollups.stream().noneMatch(rollup -> filtered.joins(rollup.name()));
        String ofPage = "\n    AND " + table.alias() + ".trace_id = ANY(ARRAY(SELECT " + table.alias() + ".trace_id "
                + rows + " WHERE " + whichProjects + "))";
        return rollups.isEmpty()
                ? ""
                : rollups.stream()
                        .map(rollup -> {
                            boolean byTrace = rollup.grouping().dimensions().stream()
                                    .anyMatch(field -> field.type() == FieldType.TRACE_ID);
                            return rollup.name() + " AS MATERIALIZED (\n"
                                    + group(rollup.grouping(), pageIsKnown && byTrace ? ofPage : "") + ")";
                        })
                        .collect(joining(",\n", "WITH ", "\n"));
    }

    private String group(Grouping grouping, String narrower) {
        FromClause scope = scope();
        List<String> columns = new ArrayList<>();
        for (Field dimension : grouping.dimensions()) {
            columns.add((dimension.type() == FieldType.TEXTS
                            ? "unnest(" + scope.use(dimension) + ")"
                            : scope.use(dimension))
                    + " AS d" + columns.size());
        }
        String groupBy = columns.isEmpty()
                ? ""
                : IntStream.rangeClosed(1, columns.size())
                        .mapToObj(Integer::toString)
                        .collect(joining(", ", "\nGROUP BY ", ""));
        for (int i = 0; i < grouping.measures().size(); i++) {
            Measure measure = grouping.measures().get(i);
            columns.add((scope.hides(measure.field()) ? "NULL::numeric" : measure.sql(scope.use(measure.field())))
                    + " AS m" + i);
        }
        String where = where(scope, grouping.filter());
        return "SELECT " + String.join(", ", columns) + "\n" + scope.from() + "\n  CROSS JOIN projects p" + where
                + narrower + " AND " + whichProjects + groupBy;
    }

    private String where(FromClause scope, Filter filter) {
        String condition = new FilterSql(
                        scope, "project = ANY(ARRAY(SELECT key FROM projects p WHERE " + whichProjects + "))")
                .of(filter);
        return "\n  WHERE " + table.alias() + ".project = p.key"
                + (condition.equals("true") ? "" : "\n    AND " + condition);
    }

    private FromClause scope() {
        return new FromClause(table, parameters, rights);
    }

    private String number(long value) {
        return scope().bind(FieldType.INTEGER, value);
    }

    private Sql statement(String text) {
        return Sql.positionedList(text, List.copyOf(parameters));
    }
}
