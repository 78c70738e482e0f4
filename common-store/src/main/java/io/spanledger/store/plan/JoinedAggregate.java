package io.spanledger.store.plan;

import static java.util.stream.Collectors.joining;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A grouping whose measures are joined to every row of their group, where they can be selected and filtered on. */
public final class JoinedAggregate {
    private final String name;
    private final Grouping grouping;
    private final List<Field> columns = new ArrayList<>();

    /** The number tells the rollups of a query apart. */
    public JoinedAggregate(int number, Grouping grouping) {
        this.grouping = grouping;
        name = "rollup_" + number;
        List<Field> dimensions = grouping.dimensions();
        // Arrays compare nulls as equal, and can still be joined by hash.
        String match = IntStream.range(0, dimensions.size())
                .mapToObj(i -> (dimensions.get(i).nullable() ? "ARRAY[%s.d%d] = ARRAY[%s]" : "%s.d%d = %s")
                        .formatted(name, i, dimensions.get(i).sql()))
                .collect(joining(" AND "));
        String on = match.isEmpty() ? "true" : match;
        String joined = "LEFT JOIN " + name + " ON " + on;
        for (int i = 0; i < grouping.measures().size(); i++) {
            columns.add(new Field(FieldType.DECIMAL, name + ".m" + i)
                    .needs(grouping.measures().get(i).field().permission())
                    .via(Stream.concat(dimensions.stream().flatMap(field -> field.joins().stream()), Stream.of(joined))
                            .toArray(String[]::new)));
        }
    }

    /** One for each measure, in their order. */
    public List<Field> columns() {
        return Collections.unmodifiableList(columns);
    }

    String name() {
        return name;
    }

    Grouping grouping() {
        return grouping;
    }
}
