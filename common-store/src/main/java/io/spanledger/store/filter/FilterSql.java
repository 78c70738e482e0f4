package io.spanledger.store.filter;

import io.spanledger.model.otlp.ClientIds;
import io.spanledger.model.otlp.Ids;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.sql.Sql;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The SQL back end of a filter. A value is only ever bound, and no pattern is made of it, so all of it stays text. */
public final class FilterSql {

    private static final Sql TRUE = Sql.of("true");
    private static final Sql FALSE = Sql.of("false");
    private static final Sql BRACKETED = Sql.of("(:condition)");
    private static final Sql NOT = Sql.of("(:condition) IS NOT TRUE");
    private static final Sql IS_SET = Sql.of(":field IS NOT NULL");
    private static final Sql BY_CODE_POINT = Sql.of(":field COLLATE \"C\"");
    private static final Sql WITH_IMPLIED = Sql.of("(:condition AND :implied)");
    private static final Sql OVERLAPS = Sql.of(":field && :values");
    private static final Sql IS_ANY = Sql.of(":field = ANY(:values[])");
    private static final Sql ELEMENT = Sql.of("element");
    private static final Sql ANY_ELEMENT = Sql.of("EXISTS (SELECT FROM unnest(:field) element WHERE :condition)");

    private static final Sql EQUAL = Sql.of(":field = :value");
    private static final Sql LESS = Sql.of(":field < :value");
    private static final Sql AT_MOST = Sql.of(":field <= :value");
    private static final Sql GREATER = Sql.of(":field > :value");
    private static final Sql AT_LEAST = Sql.of(":field >= :value");

    private static final Sql CONTAINS = Sql.of("strpos(:lowered, :value) > 0");
    private static final Sql STARTS_WITH = Sql.of("starts_with(:field, :value)");
    private static final Sql ENDS_WITH = Sql.of("right(:field, length(:value)) = :value");
    private static final Sql REGEX = Sql.of(":field ~ :value");

    /** A caller's expression may ignore case or use classes, which the C locale knows only for ASCII. */
    private static final Sql UNICODE_REGEX = Sql.of("(:field) COLLATE unicode_classes ~ :value");

    /** A broken expression is refused even if no row reaches it. */
    private static final Sql CHECKED_REGEX = Sql.of("(('' ~ :value) IS NOT NULL AND :condition)");

    /** Not EXISTS, which PostgreSQL might turn around into a scan of all contents. */
    private static final Sql CONTENT_MATCHES = Sql.of("""
        (SELECT true FROM unnest(:field) used (hash) \
        WHERE (SELECT body ~ :value FROM contents WHERE project = p.key AND hash = used.hash) LIMIT 1)""");

    private static final Sql IS_AMONG = Sql.of("((p.key, :traceId) IN (:candidates)) IS TRUE");
    /** The primary key of the spans has all that this reads. */
    private static final Sql WITH_SPAN =
            Sql.of("SELECT project, trace_id FROM spans WHERE :projects AND span_id = :id");

    private static final Sql WITH_CLIENT_SPAN =
            Sql.of(":withSpan AND client_span_id IS NOT NULL").with("withSpan", WITH_SPAN);
    private static final Sql IS_TRUE = Sql.of("(:condition) IS TRUE");

    private static final Sql HAS_BIT = Sql.of("get_bit(bits, :bit % (8 * length(bits))) = 1");

    private static final Sql HAS_ROW = Sql.of(
            "EXISTS (SELECT :from WHERE :inner.project = :outer.project AND :inner.trace_id = :outer.trace_id AND :condition)");

    private final FromClause from;
    private final Sql projects;

    /** Takes the condition that selects the traces which the statement can reach, in the tables of the indexes. */
    public FilterSql(FromClause from, Sql projects) {
        this.from = from;
        this.projects = projects;
    }

    /** Whether a row meets the filter, as a field that a query can select. */
    public static Field asField(Table table, Filter filter, Rights rights) {
        FromClause from = new FromClause(table, rights);
        Sql condition = new FilterSql(from, Sql.of("project = p.key")).condition(filter);
        return new Field(FieldType.BOOLEAN, IS_TRUE.with("condition", condition)).via(from.usedJoins());
    }

    /** {@link Sql#EMPTY} for a filter without conditions. */
    public Sql of(Filter filter) {
        Sql condition = condition(filter);
        return condition == TRUE ? Sql.EMPTY : condition;
    }

    private Sql condition(Filter filter) {
        if (filter instanceof Filter.All all) {
            return join(all.parts(), "\n    AND ", TRUE);
        } else if (filter instanceof Filter.Any any) {
            return join(any.parts(), " OR ", FALSE);
        } else if (filter instanceof Filter.Not not) {
            return NOT.with("condition", condition(not.part()));
        } else if (filter instanceof Filter.IsSet set) {
            return IS_SET.with("field", from.use(set.field()));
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
        } else if (filter instanceof Filter.MayHaveSpan may) {
            return IS_AMONG.with("traceId", from.use(may.traceId()))
                    .with("candidates", AttributeIndexSql.candidates(may.ofSpan(), projects));
        }
        if (filter instanceof Filter.HasSpanId has) {
            return hasSpanId(has);
        }
        return has((Filter.Has) filter);
    }

    private Sql hasSpanId(Filter.HasSpanId has) {
        Sql spans = Ids.parseSpanId(has.spanId()).isPresent() ? WITH_SPAN : WITH_CLIENT_SPAN;
        return IS_AMONG.with("traceId", from.use(has.traceId()))
                .with(
                        "candidates",
                        spans.with("projects", projects)
                                .with("id", FieldType.INTEGER.parameter(ClientIds.spanId(has.spanId()))));
    }

    private Sql join(List<Filter> parts, String operator, Sql neutral) {
        List<Sql> conditions = parts.stream()
                .map(this::condition)
                .filter(condition -> condition != neutral)
                .toList();
        return switch (conditions.size()) {
            case 0 -> neutral;
            case 1 -> conditions.get(0);
            default -> BRACKETED.with("condition", Sql.join(operator, conditions));
        };
    }

    private Sql compare(Filter.Compare compare) {
        Field field = compare.field();
        FieldType type = field.type().element();
        boolean equal = compare.operator() == Filter.Operator.EQUAL;
        Sql template = switch (compare.operator()) {
            case EQUAL -> EQUAL;
            case LESS -> LESS;
            case AT_MOST -> AT_MOST;
            case GREATER -> GREATER;
            case AT_LEAST -> AT_LEAST;
        };
        Sql implied = equal ? field.implied() : null;
        if (implied != null) {
            template = WITH_IMPLIED.with("condition", template).with("implied", implied);
        } else if (type == FieldType.TEXT && !equal) {
            template = template.with("field", BY_CODE_POINT);
        }
        return onElements(field, template.with("value", type.parameter(compare.value())), UnaryOperator.identity());
    }

    private Sql anyOf(Filter.AnyOf any) {
        FieldType type = any.field().type();
        if (type != FieldType.TEXTS && any.values().size() == 1) {
            return condition(Filter.equal(any.field(), any.values().get(0)));
        }
        return (type == FieldType.TEXTS ? OVERLAPS : IS_ANY)
                .with("values", (type == FieldType.INTEGER ? FieldType.DECIMAL : type).parameter(any.values()))
                .with("field", from.use(any.field()));
    }

    private Sql matches(Filter.Matches matches) {
        Sql template = switch (matches.mode()) {
            case CONTAINS -> CONTAINS.with("lowered", LowerCase.ofField(matches.text()));
            case STARTS_WITH -> STARTS_WITH;
            case ENDS_WITH -> ENDS_WITH;
            case REGEX -> UNICODE_REGEX;
        };
        Sql condition = onElements(matches.field(), template, matches.field().type()::asText);
        String value = matches.mode() == Filter.Mode.CONTAINS ? LowerCase.of(matches.text()) : matches.text();
        return (matches.mode() == Filter.Mode.REGEX ? CHECKED_REGEX.with("condition", condition) : condition)
                .with("value", FieldType.TEXT.parameter(value));
    }

    private Sql hasTerm(Filter.HasTerm has) {
        FieldType type = has.field().type();
        return onElements(has.field(), type == FieldType.HASHES ? CONTENT_MATCHES : REGEX, type::asText)
                .with("value", FieldType.TEXT.parameter(has.term().regex()));
    }

    private Sql mayHaveTerms(Filter.MayHaveTerms may) {
        Sql condition = TextIndexSql.mayHave(may.terms(), from.use(may.traceId()), projects);
        return condition.isEmpty() ? TRUE : condition;
    }

    /** The Bloom filter in the column {@code bits} has all of these. */
    static Sql hasBits(Stream<Integer> probes) {
        return Sql.join(
                " AND ",
                probes.map(bit -> HAS_BIT.with("bit", FieldType.INTEGER.parameter((long) bit)))
                        .toList());
    }

    private Sql has(Filter.Has has) {
        FromClause inner = from.of(has.table());
        Sql condition = new FilterSql(inner, projects).condition(has.part());
        return HAS_ROW.with("inner", inner.alias())
                .with("outer", from.alias())
                .with("from", inner.sql())
                .with("condition", condition);
    }

    /** Fills the {@code :field} of a condition with the field, or with each of its elements if it is a list. */
    private Sql onElements(Field field, Sql condition, UnaryOperator<Sql> conversion) {
        return field.type() == FieldType.TEXTS
                ? ANY_ELEMENT.with("field", from.use(field)).with("condition", condition.with("field", ELEMENT))
                : condition.with("field", conversion.apply(from.use(field)));
    }
}
