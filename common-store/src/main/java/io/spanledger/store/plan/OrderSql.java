package io.spanledger.store.plan;

import static java.util.stream.Collectors.joining;

import io.spanledger.store.catalog.FieldType;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes an order, and the condition that a row comes after a cursor in it. */
final class OrderSql {
    private final FromClause scope;
    private final List<Sort> order;
    private final List<String> keys;

    OrderSql(FromClause scope, List<Sort> order) {
        this.scope = scope;
        this.order = order;
        keys = order.stream()
                .map(sort -> scope.use(sort.field()) + (sort.field().type() == FieldType.TEXT ? " COLLATE \"C\"" : ""))
                .toList();
    }

    String orderBy() {
        return IntStream.range(0, keys.size())
                .mapToObj(i -> keys.get(i)
                        + (order.get(i).descending()
                                ? order.get(i).field().nullable() ? " DESC NULLS LAST" : " DESC"
                                : ""))
                .collect(joining(", ", "ORDER BY ", ""));
    }

    String after(Cursor cursor) {
        List<Optional<String>> values = IntStream.range(0, order.size())
                .mapToObj(i -> cursor.values()
                        .get(i)
                        .map(value -> scope.bind(order.get(i).field().type(), value)))
                .toList();
        String later = "false";
        for (int i = order.size() - 1; i >= 0; i--) {
            String key = keys.get(i);
            if (values.get(i).isEmpty()) {
                later = "(" + key + " IS NULL AND " + later + ")";
            } else {
                String value = values.get(i).get();
                later = "(" + key + past(i) + " " + value
                        + (order.get(i).field().nullable() ? " OR " + key + " IS NULL" : "")
                        + (later.equals("false") ? "" : " OR " + key + " = " + value + " AND " + later) + ")";
            }
        }
        return seek(values) + later;
    }

    /** Says the same of the leading keys in the form that an index can jump to. */
    private String seek(List<Optional<String>> values) {
        int count = 0;
        while (count < order.size() - 1
                && !order.get(count).field().nullable()
                && order.get(count).descending() == order.get(0).descending()) {
            count++;
        }
        return count == 0
                ? ""
                : "(" + String.join(", ", keys.subList(0, count)) + ")" + past(0) + "= ("
                        + values.stream()
                                .limit(count)
                                .map(Optional::orElseThrow)
                                .collect(joining(", ")) + ")\n    AND ";
    }

    private String past(int key) {
        return order.get(key).descending() ? " <" : " >";
    }
}
