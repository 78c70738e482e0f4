package io.spanledger.query.metrics;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.pricing.Discount;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.analysis.ProjectPricers;
import io.spanledger.store.price.DiscountStore;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads a report about one day as the billing role, from calls that a test plants. */
abstract class AnalysisTestBase extends OnEachDatabase {
    /** For a million tokens: $2.50 in, $1.25 from the cache, $10 out. */
    static final String GPT = TestTrace.MODEL;

    /** $0.15 in, $0.075 from the cache, $0.60 out. */
    static final String MINI = "gpt-4o-mini";

    /** $3 in, $0.30 from the cache, $3.75 into it or $6 for an hour, $15 out. Above 200,000 tokens $6 in, $22.50 out. */
    static final String SONNET = "claude-sonnet-4-5";

    static final String READ = "gen_ai.usage.cache_read.input_tokens";
    static final String WRITE = "gen_ai.usage.cache_creation.input_tokens";
    static final Instant TODAY = Instant.parse("2026-03-04T00:00:00Z");
    static final Instant TOMORROW = TODAY.plus(Duration.ofDays(1));

    static Span.Builder call(Instant time, String model, long input, long output, Object... more) {
        return call(new TestTrace(time), 1, 0, model, input, output, more);
    }

    static Span.Builder call(
            TestTrace trace, long id, long parent, String model, long input, long output, Object... more) {
        return trace.span(id, parent, "chat", more)
                .addAllAttributes(TestTrace.attributes(
                        "gen_ai.operation.name", "chat",
                        "gen_ai.request.model", model,
                        "gen_ai.usage.input_tokens", input,
                        "gen_ai.usage.output_tokens", output));
    }

    void discountFromToday(int percent) {
        new DiscountStore(db.database())
                .add(project, new Discount(BigDecimal.valueOf(percent), true, null, null, TODAY, null));
    }

    Map<Integer, Pricer> pricers(SelectedCalls selected) {
        return new ProjectPricers(db.dataSource()).of(selected.calls().projects());
    }

    <T> T read(Map<Dimension, List<String>> filter, Function<SelectedCalls, T> report) throws SQLException {
        Rights rights = new Rights(Role.BILLING, null, List.of(project), Set.of(), RateLimitTier.BASIC);
        CallFilter calls = new CallFilter(
                List.of(db.projectKey(project)), new TimeWindow(TODAY, TOMORROW), Dimension.filter(filter));
        try (ReadTransaction transaction = db.database().read()) {
            return report.apply(
                    new SelectedCalls(transaction, rights, new Totals(transaction, rights), calls, ZoneOffset.UTC));
        }
    }
}
