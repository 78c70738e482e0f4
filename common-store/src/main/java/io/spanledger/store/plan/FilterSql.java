package io.spanledger.store.plan;

import static java.util.stream.Collectors.joining;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.filter.Filter;
import java.util.List;
import java.util.function.UnaryOperator;

/** Writes a filter as a condition. A value is only ever bound, and no pattern is made of it, so all of it is text. */
final class FilterSql {
    private final FromClause scope;
    private final String projects;

    /** Takes the SQL condition that selects the rows of the statement's projects in any table. */
    FilterSql(FromClause scope, String projects) {
        this.scope = scope;
        this.projects = projects;
    }

    String of(Filter filter) {
        if (filter instanceof Filter.All all) {
            return join(all.parts(), "\n    AND ", "true");
        } else if (filter instanceof Filter.Any any) {
            return join(any.parts(), " OR ", "false");
        } else if (filter instanceof Filter.Not not) {
            return "(" + of(not.part()) + ") IS NOT TRUE";
        } else if (filter instanceof Filter.IsSet set) {
            return scope.use(set.field()) + " IS NOT NULL";
        } else if (filter instanceof Filter.Compare compare) {
            return compare(compare);
        } else if (filter instanceof Filter.AnyOf any) {
            return anyOf(any);
        } else if (filter instanceof Filter.Matches matches) {
            return matches(matches);
        } else if (filter instanceof Filter.HasTerm has) {
            return hasTerm(has);
        } else if (filter instanceof Filter.MayHaveTerms may) {
            return mayHaveTerms(may);
        }
        return has((Filter.Has) filter);
    }

    private String join(List<Filter> parts, String operator, String ofNone) {
        List<String> conditions = parts.stream()
                .map(this::of)
                .filter(condition -> !condition.equals(ofNone))
                .toList();
        return conditions.isEmpty()
                ? ofNone
                : conditions.size() == 1 ? conditions.get(0) : "(" + String.join(operator, conditions) + ")";
    }

    private String compare(Filter.Compare compare) {
        Field field = compare.field();
        boolean equal = compare.operator() == Filter.Operator.EQUAL;
        String collation = field.type().element() == FieldType.TEXT && !equal ? " COLLATE \"C\" " : " ";
        String implied = equal ? field.implied() : null;
        return ofElements(field, element -> {
            String value = scope.bind(field.type().element(), compare.value());
            String condition = element + collation + compare.operator().sql + " " + value;
            return implied == null ? condition : "(" + condition + " AND " + implied.replace(Field.VALUE, value) + ")";
        });
    }

    private String anyOf(Filter.AnyOf any) {
        FieldType type = any.field().type();
        if (type == FieldType.TEXTS) {
            return scope.use(any.field()) + " && " + scope.bind(type, any.values());
        }
        if (any.values().size() == 1) {
            return of(Filter.equal(any.field(), any.values().get(0)));
        }
        return scope.use(any.field()) + " = ANY("
                + scope.bind(type == FieldType.INTEGER ? FieldType.DECIMAL : type, any.values()) + "[])";
    }

    private String matches(Filter.Matches matches) {
        String text = scope.bind(FieldType.TEXT, matches.text());
        String condition = ofElements(matches.field(), element -> {
            String value = matches.field().type().asText(element);
            return switch (matches.mode()) {
                case CONTAINS -> "strpos(lower(" + value + "), lower(" + text + ")) > 0";
                case STARTS_WITH -> "starts_with(" + value + ", " + text + ")";
                case ENDS_WITH -> "right(" + value + ", length(" + text + ")) = " + text;
                case REGEX -> value + " ~ " + text;
            };
        });
        // A broken expression is refused even if no row reaches it.
        return matches.mode() == Filter.Mode.REGEX
                ? "(('' ~ " + text + ") IS NOT NULL AND " + condition + ")"
                : condition;
    }

    private String hasTerm(Filter.HasTerm has) {
        String regex = " ~ " + scope.bind(FieldType.TEXT, has.term().regex());
        if (has.field().type() != FieldType.HASHES) {
            return ofElements(has.field(), value -> has.field().type().asText(value) + regex);
        }
        // Not EXISTS, which PostgreSQL might turn around into a scan of all contents.
        return "(SELECT true FROM unnest(" + scope.use(has.field()) + ") used (hash) WHERE (SELECT body" + regex
                + " FROM contents WHERE project = p.key AND hash = used.hash) LIMIT 1)";
    }

    /**
     * The candidates are gathered once, into a hash table: those whose signature has the bits, and those that are not
     * indexed yet. The upper bound makes PostgreSQL expect few of the latter, or it would search a list for each row.
     */
    private String mayHaveTerms(Filter.MayHaveTerms may) {
        List<Integer> probes = may.terms().stream()
                .flatMap(term -> term.probes().stream())
                .limit(60)
                .toList();
        if (probes.isEmpty()) {
            return "true";
        }
        String bits = probes.stream()
                .map(bit -> " AND get_bit(bits, " + scope.bind(FieldType.INTEGER, (long) bit)
                        + " % (8 * length(bits))) = 1")
                .collect(joining());
        return "((p.key, " + scope.use(may.traceId()) + ") IN (SELECT project, trace_id FROM trace_words WHERE "
                + projects + bits
                + " UNION ALL SELECT project, trace_id FROM trace_contents WHERE version >= (SELECT position FROM text_index)"
                + " AND version <= (SELECT " + Long.MAX_VALUE + "))) IS TRUE";
    }

    private String has(Filter.Has has) {
        FromClause inner = scope.inner(has.table());
        String condition = new FilterSql(inner, projects).of(has.part());
        return "EXISTS (SELECT " + inner.from() + " WHERE " + inner.alias() + ".project = " + scope.alias()
                + ".project AND " + inner.alias() + ".trace_id = " + scope.alias() + ".trace_id AND " + condition + ")";
    }

    private String ofElements(Field field, UnaryOperator<String> condition) {
        return field.type() == FieldType.TEXTS
                ? "EXISTS (SELECT FROM unnest(" + scope.use(field) + ") element WHERE " + condition.apply("element")
                        + ")"
                : condition.apply(scope.use(field));
    }
}
