package io.spanledger.store.catalog;

import static io.spanledger.store.catalog.Api.SIDESEAT;
import static io.spanledger.store.catalog.FieldType.DECIMAL;
import static io.spanledger.store.catalog.FieldType.INTEGER;
import static io.spanledger.store.catalog.FieldType.TEXT;
import static io.spanledger.store.catalog.FieldType.TIME;

import io.spanledger.store.catalog.FilterParameter.Match;
import io.spanledger.store.sql.Sql;
import java.util.List;

/** The fields of a session. Its user and environment are those of its first trace that has one. */
public final class SessionFields {
    public static final Table TABLE = new Table("sessions", "n");

    private static final List<String> BUCKETS = List.of("input", "output", "cache_read", "cache_write", "reasoning");
    private static final Sql BUCKET_SUMS = Sql.of("sum(:tokens)::bigint AS :tokens, sum(:cost) AS :cost");
    private static final Sql SUMS = Sql.of("""
                    CROSS JOIN LATERAL (SELECT max(end_time) AS end_time, count(*) AS trace_count, sum(span_count) AS span_count, \
                    sum(observation_count) AS observation_count, sum(unpriced_calls) AS unpriced_calls, \
                    coalesce(sum(estimated_calls), 0) AS estimated_calls, :buckets \
                    FROM traces WHERE project = n.project AND session_id = n.session_id) a""")
            .with(
                    "buckets",
                    Sql.join(", ", BUCKETS.stream().map(SessionFields::sums).toList()));

    public static final Field ID = TABLE.id(TEXT, "session_id").in(SIDESEAT, "session_id");
    public static final Field START =
            TABLE.column(TIME, "start_time").required().in(SIDESEAT, "start_time");

    static {
        TABLE.column(TEXT, "user_id").in(SIDESEAT, "user_id").parameter("user_id", SIDESEAT);
        TABLE.column(TEXT, "environment").in(SIDESEAT, "environment").parameter("environment", Match.ANY_OF, SIDESEAT);
        summed(TIME, "end_time");
        List.of("trace_count", "span_count", "observation_count").forEach(name -> summed(INTEGER, name));
        summed(INTEGER, "unpriced_calls").needs(Permission.COST);
        summed(INTEGER, "estimated_calls").needs(Permission.COST);
        for (String bucket : BUCKETS) {
            summed(INTEGER, bucket + "_tokens");
            summed(DECIMAL, bucket + "_cost").needs(Permission.COST);
        }
        TABLE.field(INTEGER, "a.input_tokens + a.output_tokens")
                .via(SUMS)
                .neverNull()
                .in(SIDESEAT, "total_tokens");
        TABLE.field(DECIMAL, "a.input_cost + a.output_cost")
                .via(SUMS)
                .needs(Permission.COST)
                .in(SIDESEAT, "total_cost");
    }

    private SessionFields() {}

    private static Field summed(FieldType type, String name) {
        return TABLE.add(Field.column(type, "a", name)).via(SUMS).neverNull().in(SIDESEAT, name);
    }

    private static Sql sums(String bucket) {
        return BUCKET_SUMS
                .with("tokens", Sql.identifier(bucket + "_tokens"))
                .with("cost", Sql.identifier(bucket + "_cost"));
    }
}
