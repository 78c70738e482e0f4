package io.spanledger.store.plan;

import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.Sql;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes an order, and the condition that a row comes after a cursor in it. */
final class OrderSql {
    private static final Sql BY_CODE_POINT = Sql.of(":key COLLATE \"C\"");
    private static final Sql ORDER_BY = Sql.of("ORDER BY :keys");
    private static final Sql DESCENDING = Sql.of(":key DESC");
    private static final Sql DESCENDING_NULLS_LAST = Sql.of(":key DESC NULLS LAST");

    private static final Sql FALSE = Sql.of("false");
    private static final Sql BRACKETED = Sql.of("(:condition)");
    private static final Sql BELOW = Sql.of(":key < :value");
    private static final Sql ABOVE = Sql.of(":key > :value");
    private static final Sql IS_NULL = Sql.of(":key IS NULL");
    private static final Sql TIED = Sql.of(":key = :value AND :later");
    private static final Sql TIED_AT_NULL = Sql.of(":key IS NULL AND :later");
    private static final Sql SEEK_DOWN = Sql.of("(:keys) <= (:values)");
    private static final Sql SEEK_UP = Sql.of("(:keys) >= (:values)");

    private final List<Sort> order;
    private final List<Sql> keys;

    OrderSql(FromClause from, List<Sort> order) {
        this.order = order;
        keys = order.stream()
                .map(Sort::field)
                .map(field ->
                        field.type() == FieldType.TEXT ? BY_CODE_POINT.with("key", from.use(field)) : from.use(field))
                .toList();
    }

    Sql orderBy() {
        return ORDER_BY.with(
                "keys",
                Sql.join(
                        ", ",
                        IntStream.range(0, keys.size()).mapToObj(this::directed).toList()));
    }

    private Sql directed(int position) {
        Sort sort = order.get(position);
        Sql key = keys.get(position);
        return sort.descending()
                ? (sort.field().nullable() ? DESCENDING_NULLS_LAST : DESCENDING).with("key", key)
                : key;
    }

    Sql after(Cursor cursor) {
        List<Optional<Sql>> values = IntStream.range(0, order.size())
                .mapToObj(i -> cursor.values().get(i).map(order.get(i).field().type()::parameter))
                .toList();
        Sql later = FALSE;
        for (int i = order.size() - 1; i >= 0; i--) {
            Optional<Sql> value = values.get(i);
            Sql condition = value.isEmpty()
                    ? TIED_AT_NULL.with("later", later)
                    : afterValue(order.get(i), later).with("value", value.get());
            later = BRACKETED.with("condition", condition.with("key", keys.get(i)));
        }
        return Sql.join("\n    AND ", List.of(seek(values), later));
    }

    /** {@code :key} comes after {@code :value}, or equals it while the remaining keys come later. */
    private static Sql afterValue(Sort sort, Sql later) {
        return Sql.join(
                " OR ",
                List.of(
                        sort.descending() ? BELOW : ABOVE,
                        sort.field().nullable() ? IS_NULL : Sql.EMPTY,
                        later == FALSE ? Sql.EMPTY : TIED.with("later", later)));
    }

    /** Says the same of the leading keys in the form that an index can jump to. */
    private Sql seek(List<Optional<Sql>> values) {
        boolean descending = order.get(0).descending();
        int count = 0;
        while (count < order.size() - 1
                && !order.get(count).field().nullable()
                && order.get(count).descending() == descending) {
            count++;
        }
        return count == 0
                ? Sql.EMPTY
                : (descending ? SEEK_DOWN : SEEK_UP)
                        .with("keys", Sql.join(", ", keys.subList(0, count)))
                        .with(
                                "values",
                                Sql.join(
                                        ", ",
                                        values.stream()
                                                .limit(count)
                                                .map(Optional::orElseThrow)
                                                .toList()));
    }
}
