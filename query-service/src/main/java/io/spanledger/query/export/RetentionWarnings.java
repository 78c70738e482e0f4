package io.spanledger.query.export;

import io.spanledger.query.read.Snapshot;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Says where retention has removed rows that an export would have had. */
final class RetentionWarnings {
    private static final Sql REMOVED = Sql.of("""
        SELECT id, upper(:expired) AS until FROM projects
        WHERE deleted_at IS NULL AND id = coalesce(:id, id) AND :reached AND :expired && tstzrange(:from::timestamptz, :to::timestamptz)
        ORDER BY id LIMIT 20""");

    private RetentionWarnings() {}

    static List<String> of(ExportPlan plan, Snapshot snapshot) {
        boolean ofTraces = plan.kind() == ExportKind.TRACES;
        Field start = ofTraces ? TraceFields.START : CallFields.START;
        Filter filter = plan.query().filter();
        Instant from = bounds(filter, start, Filter.Operator.AT_LEAST, Filter.Operator.GREATER)
                .max(Comparator.naturalOrder())
                .orElse(null);
        Instant to = bounds(filter, start, Filter.Operator.LESS, Filter.Operator.AT_MOST)
                .min(Comparator.naturalOrder())
                .orElse(null);
        if (from != null && to != null && to.isBefore(from)) {
            return List.of();
        }
        Sql removed = REMOVED.with(
                        "expired", Sql.identifier("expired_" + plan.kind().key()))
                .with("id", plan.query().projectId())
                .with("reached", snapshot.rights().reachesSql(Sql.of("id")))
                .with("from", from)
                .with("to", to);
        return snapshot.transaction().rows(removed).stream()
                .map(row -> "Retention has removed " + plan.kind().key() + " of the project '" + row.getString("id")
                        + "' up to "
                        + Database.time(row, "until").truncatedTo(ChronoUnit.SECONDS)
                        + ", so the file lacks part of this time range."
                        + (ofTraces ? " For the whole cost, export the calls." : ""))
                .toList();
    }

    /** Only a condition that every row must meet narrows the range. */
    private static Stream<Instant> bounds(Filter filter, Field start, Filter.Operator... operators) {
        if (filter instanceof Filter.All all) {
            return all.parts().stream().flatMap(part -> bounds(part, start, operators));
        }
        return filter instanceof Filter.Compare compare
                        && compare.field() == start
                        && List.of(operators).contains(compare.operator())
                        && compare.value() instanceof Instant time
                ? Stream.of(time)
                : Stream.empty();
    }
}
