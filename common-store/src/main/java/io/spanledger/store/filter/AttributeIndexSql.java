package io.spanledger.store.filter;

import io.spanledger.model.search.AttributeBloomFilter;
import io.spanledger.model.search.SpanPath;
import io.spanledger.model.text.Texts;
import io.spanledger.store.sql.Sql;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Turns a condition on a span into a test of the attribute index. It leaves out whatever the index cannot tell. */
public final class AttributeIndexSql {
    /** Each entry lets one trace in two thousand pass by mistake, so a longer list would select little. */
    private static final int MAX_ALTERNATIVES = 100;

    private static final int MAX_ENTRIES = 300;

    /** The upper bound makes PostgreSQL expect few traces that are not indexed yet. */
    private static final Sql CANDIDATES = Sql.of("""
            SELECT project, trace_id FROM trace_attributes WHERE :projects AND :bits \
            UNION ALL SELECT project, trace_id FROM trace_contents WHERE :projects \
            AND version >= (SELECT position FROM attribute_index) AND version <= (SELECT 9223372036854775807) \
            UNION ALL SELECT project, trace_id FROM growing_traces WHERE :projects AND due IS NOT NULL""");

    private static final Sql BRACKETED = Sql.of("(:condition)");

    private int entries;

    private AttributeIndexSql() {}

    /** Whether the index rules out any trace. */
    public static boolean narrows(Filter ofSpan) {
        return !new AttributeIndexSql().bits(ofSpan).isEmpty();
    }

    /** A query for the projects and ids of the traces that pass the test, or are not indexed yet. */
    public static Sql candidates(Filter ofSpan, Sql projects) {
        return CANDIDATES
                .with("bits", Sql.and(new AttributeIndexSql().bits(ofSpan)))
                .with("projects", projects);
    }

    /** {@link Sql#EMPTY} passes every trace. */
    private Sql bits(Filter filter) {
        if (filter instanceof Filter.All all) {
            return joined(" AND ", all.parts().stream().map(this::bits).toList());
        } else if (filter instanceof Filter.Any any) {
            List<Sql> parts = any.parts().stream().map(this::bits).toList();
            return parts.stream().anyMatch(Sql::isEmpty) ? Sql.EMPTY : joined(" OR ", parts);
        } else if (filter instanceof Filter.Not not) {
            return not.part() instanceof Filter.Not twice ? bits(twice.part()) : Sql.EMPTY;
        }
        return filter.paths().stream()
                .findFirst()
                .map(path -> bits(filter, path))
                .orElse(Sql.EMPTY);
    }

    private Sql bits(Filter condition, SpanPath path) {
        long[] alternatives = entries(condition, path).distinct().toArray();
        if (alternatives.length > MAX_ALTERNATIVES) {
            alternatives = AttributeBloomFilter.entriesOf(path).toArray();
        }
        entries += alternatives.length;
        return entries > MAX_ENTRIES
                ? Sql.EMPTY
                : joined(
                        " OR ",
                        Arrays.stream(alternatives)
                                .mapToObj(entry -> FilterSql.hasBits(
                                        AttributeBloomFilter.probes(entry).boxed()))
                                .toList());
    }

    private static LongStream entries(Filter condition, SpanPath path) {
        if (condition instanceof Filter.AnyOf any) {
            return any.values().stream().flatMapToLong(value -> entriesOfValue(path, value));
        } else if (condition instanceof Filter.Compare compare) {
            Filter.Operator operator = compare.operator();
            if (operator == Filter.Operator.EQUAL) {
                return entriesOfValue(path, compare.value());
            } else if (compare.value() instanceof BigDecimal limit) {
                return AttributeBloomFilter.entriesOfRange(
                        path, limit, operator == Filter.Operator.GREATER || operator == Filter.Operator.AT_LEAST);
            }
        }
        return AttributeBloomFilter.entriesOf(path);
    }

    private static LongStream entriesOfValue(SpanPath path, Object value) {
        return value instanceof BigDecimal number
                ? AttributeBloomFilter.entriesOfNumber(path, number)
                : AttributeBloomFilter.entriesOfText(path, Texts.storable((String) value));
    }

    private static Sql joined(String operator, List<Sql> conditions) {
        Sql all = Sql.join(operator, conditions);
        return all.isEmpty() ? all : BRACKETED.with("condition", all);
    }
}
