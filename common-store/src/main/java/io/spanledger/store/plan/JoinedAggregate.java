package io.spanledger.store.plan;

import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.sql.Sql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A grouping whose measures are joined to every row of their group, where they can be selected and filtered on. */
public final class JoinedAggregate {
    private static final Sql JOIN = Sql.of("LEFT JOIN :name ON :match");
    private static final Sql MATCH = Sql.of(":name.:column = :field");

    /** Arrays compare nulls as equal, and can still be joined by hash. */
    private static final Sql MATCH_WITH_NULLS = Sql.of("ARRAY[:name.:column] = ARRAY[:field]");

    private final Sql name;
    private final Sql join;
    private final Grouping grouping;
    private final List<Field> columns = new ArrayList<>();

    /** The number tells the aggregates of a query apart. */
    public JoinedAggregate(int number, Grouping grouping) {
        this.grouping = grouping;
        String alias = "rollup_" + number;
        name = Sql.identifier(alias);
        List<Field> dimensions = grouping.dimensions();
        Sql match = Sql.and(IntStream.range(0, dimensions.size())
                .mapToObj(i -> match(i, dimensions.get(i)))
                .toArray(Sql[]::new));
        join = JOIN.with("match", match).with("name", name);
        Sql[] joins = Stream.concat(dimensions.stream().flatMap(field -> field.joins().stream()), Stream.of(join))
                .toArray(Sql[]::new);
        for (int i = 0; i < grouping.measures().size(); i++) {
            columns.add(Field.column(FieldType.DECIMAL, alias, "m" + i)
                    .needs(grouping.measures().get(i).field().permission())
                    .via(joins));
        }
    }

    /** The planner refuses a hidden dimension when it writes the grouping. */
    private static Sql match(int position, Field dimension) {
        if (dimension.dependsOnRights()) {
            throw new IllegalArgumentException("Rows cannot be joined by " + dimension.sql());
        }
        return (dimension.nullable() ? MATCH_WITH_NULLS : MATCH)
                .with("column", Sql.identifier("d" + position))
                .with("field", dimension.operand(Rights.EVERYTHING));
    }

    /** One for each measure, in their order. */
    public List<Field> columns() {
        return Collections.unmodifiableList(columns);
    }

    Sql name() {
        return name;
    }

    Sql join() {
        return join;
    }

    Grouping grouping() {
        return grouping;
    }
}
