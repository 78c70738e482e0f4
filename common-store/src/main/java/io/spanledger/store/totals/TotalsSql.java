package io.spanledger.store.totals;

import static java.util.stream.Collectors.joining;

import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the SQL of a question: rollups where whole buckets are current, finer ones beside those, and last the ledger. */
public final class TotalsSql {
    /** More stale stretches than this are joined, which only moves rows from the rollups to the ledger. */
    private static final int MOST_STALE = 6;

    private final AggregateQuery query;
    private final List<Object> parameters = new ArrayList<>();
    private final String projects;

    private TotalsSql(AggregateQuery query) {
        this.query = query;
        projects = bind(query.calls().projects(), "integer[]");
    }

    /** Takes the stretches in which a rollup differs from the ledger. */
    public static Sql of(AggregateQuery query, Function<Rollup, List<TimeWindow>> stale) {
        TotalsSql writer = new TotalsSql(query);
        return Sql.positionedList(writer.select(stale), writer.parameters);
    }

    private String select(Function<Rollup, List<TimeWindow>> stale) {
        Rollup rollup = Rollup.fitting(query).orElse(null);
        Interval interval = query.interval();
        List<String> keys = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        if (interval != null) {
            keys.add("bucket");
            columns.add(interval.sql(rollup == null ? "c.start_time" : "c.bucket") + " AS bucket");
        }
        for (int i = 0; i < query.groups().size(); i++) {
            keys.add("d" + i);
            columns.add(query.groups().get(i).sql + " AS d" + i);
        }
        for (int i = 0; i < query.statistics().size(); i++) {
            Statistic statistic = query.statistics().get(i);
            columns.add("(" + (rollup == null ? statistic.ofCalls() : statistic.ofRollup()) + ")::numeric AS s" + i);
        }
        String select = "SELECT " + String.join(",\n       ", columns);
        String rest = (query.groups().contains(Dimension.TAG) ? "\nLEFT JOIN LATERAL unnest(c.tags) tag ON true" : "")
                + clause(
                        "\nWHERE ",
                        " AND ",
                        new TreeMap<>(query.calls().filters())
                                .entrySet().stream().map(this::condition))
                + clause(
                        "\nGROUP BY ",
                        ", ",
                        IntStream.rangeClosed(1, keys.size()).mapToObj(Integer::toString));
        String used = Stream.concat(Stream.of("project"), Rollup.columnsIn(select + rest))
                .distinct()
                .collect(joining(", "));
        Stream<String> sources = rollup == null
                ? Stream.of(scan("calls", "start_time", query.calls().during()))
                : sources(rollup, query.calls().during(), TimeWindow.merge(stale.apply(rollup), MOST_STALE));
        return "SELECT * FROM (\n" + select + "\nFROM ("
                + sources.map(source -> "\n  SELECT " + used + " FROM " + source)
                        .collect(joining("\n  UNION ALL")) + ") c" + rest + ") groups"
                + clause(
                        "\nWHERE ",
                        " AND ",
                        query.having().stream()
                                .map(bound -> column(bound.statistic()) + " "
                                        + bound.comparison().symbol() + " " + bind(bound.value(), "numeric")))
                + clause(
                        "\nORDER BY ",
                        ", ",
                        Stream.concat(
                                query.order().stream()
                                        .map(key ->
                                                column(key.statistic()) + (key.descending() ? " DESC NULLS LAST" : "")),
                                keys.stream()))
                + " LIMIT " + bind(query.limit(), "integer");
    }

    private Stream<String> sources(Rollup rollup, TimeWindow wanted, List<TimeWindow> stale) {
        List<TimeWindow> whole = wanted.without(stale).stream()
                .map(part -> part.narrowed(rollup.width()))
                .filter(part -> !part.isEmpty())
                .toList();
        Rollup finer = rollup.source();
        List<String> sources = new ArrayList<>();
        whole.forEach(part -> sources.add(scan(rollup.table(), "bucket", part)));
        for (TimeWindow part : wanted.isEmpty() ? List.of(wanted) : wanted.without(whole)) {
            if (finer == null) {
                sources.add(
                        rollup.table() + "_anew(" + projects + ", " + time(part.from()) + ", " + time(part.to()) + ")");
            } else {
                sources(finer, part, stale).forEach(sources::add);
            }
        }
        return sources.stream();
    }

    private String scan(String table, String column, TimeWindow part) {
        return table + " WHERE project = ANY(" + projects + ") AND " + column + " >= " + time(part.from()) + " AND "
                + column + " < " + time(part.to());
    }

    private String condition(Map.Entry<Dimension, List<String>> filter) {
        String values = bind(filter.getValue(), "text[]");
        return filter.getKey() == Dimension.TAG
                ? "c.tags && " + values
                : filter.getKey().sql + " = ANY(" + values + ")";
    }

    private String column(Statistic statistic) {
        return "s" + query.statistics().indexOf(statistic);
    }

    private String time(Instant time) {
        return bind(time, "timestamptz");
    }

    private String bind(Object value, String type) {
        parameters.add(value);
        return "$" + parameters.size() + "::" + type;
    }

    private static String clause(String start, String between, Stream<String> parts) {
        String joined = parts.collect(joining(between));
        return joined.isEmpty() ? "" : start + joined;
    }
}
