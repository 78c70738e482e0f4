package io.spanledger.store.plan;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.content.HiddenContentFilter;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.Table;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** One FROM clause: it gathers the joins of the fields that are used in it, and binds values for the whole statement. */
final class FromClause {
    private static final Pattern COLUMN = Pattern.compile("[\\w.]+");

    private final Table table;
    private final List<Object> parameters;
    private final Set<String> joins = new LinkedHashSet<>();

    private final Rights rights;

    FromClause(Table table, List<Object> parameters, Rights rights) {
        this.rights = rights;
        this.table = table;
        this.parameters = parameters;
    }

    FromClause inner(Table other) {
        return new FromClause(other, parameters, rights);
    }

    String alias() {
        return table.alias();
    }

    boolean hides(Field field) {
        return !field.permission().needs().stream().allMatch(rights::sees);
    }

    /** A field that is hidden is null. */
    String show(Field field) {
        return hides(field) ? "NULL::" + field.type().sql() : use(field);
    }

    /** A field that is hidden is refused. */
    String use(Field field) {
        field.permission().needs().forEach(rights::requireSight);
        joins.addAll(field.joins());
        String key = field.key();
        String sql = key == null ? field.sql() : field.sql().replace(Field.KEY, bind(FieldType.TEXT, key));
        sql = rights.hide().isEmpty() ? sql : sql.replaceAll("\\b[st]\\.metadata\\b", veiled());
        return COLUMN.matcher(sql).matches() ? sql : "(" + sql + ")";
    }

    /** Metadata is made of raw attributes, and loses what they lose: long texts, and what tells of costs. */
    private String veiled() {
        return "(SELECT jsonb_object_agg(key, value) FROM jsonb_each($0) WHERE true"
                + (rights.sees(HiddenData.INPUT) && rights.sees(HiddenData.OUTPUT)
                        ? ""
                        : " AND length(value::text) < " + HiddenContentFilter.LONG_TEXT)
                + (rights.sees(HiddenData.COST)
                        ? ""
                        : " AND key !~* '" + HiddenContentFilter.COST_WORDS + "' AND value::text !~* '"
                                + HiddenContentFilter.COST_WORDS + "'")
                + ")";
    }

    /** A number is bound in the type of its field if it fits, so that an index can be used. */
    String bind(FieldType type, Object value) {
        if (type == FieldType.INTEGER && value instanceof BigDecimal number) {
            boolean whole = number.stripTrailingZeros().scale() <= 0
                    && number.toBigInteger().bitLength() < Long.SIZE;
            return whole ? bind(type, number.longValue()) : bind(FieldType.DECIMAL, number);
        }
        parameters.add(value);
        return "$" + parameters.size() + "::" + type.sql();
    }

    boolean joins(String name) {
        return joins.stream().anyMatch(join -> join.contains(" " + name + " "));
    }

    /** Call it after the last use of a field. */
    String joinClauses() {
        return joins.stream().map(join -> "\n  " + join).collect(joining());
    }

    String from() {
        return "FROM " + table.name() + " " + table.alias() + joinClauses();
    }
}
