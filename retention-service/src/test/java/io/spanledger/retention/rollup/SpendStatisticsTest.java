package io.spanledger.retention.rollup;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.retention.JobTestBase;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.SpendStatistics;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpendStatisticsTest extends JobTestBase {
    private static final Instant DAY = Instant.parse("2026-03-04T00:00:00Z");

    @Test
    void theRollupsKeepFeesCachingAndUnchargedCallsApart() throws Exception {
        db.write(
                project,
                new TestTrace(DAY)
                        .span(
                                1,
                                0,
                                "chat",
                                "gen_ai.operation.name",
                                "chat",
                                "gen_ai.request.model",
                                "claude-sonnet-4-5",
                                "gen_ai.usage.input_tokens",
                                100_000,
                                "gen_ai.usage.output_tokens",
                                1_000,
                                "gen_ai.usage.cache_read.input_tokens",
                                50_000,
                                "gen_ai.usage.cache_creation.input_tokens",
                                20_000,
                                "gen_ai.usage.web_search_requests",
                                3),
                new TestTrace(DAY)
                        .chat(1, 0, 9_000, 90, "gen_ai.usage.cache_read.input_tokens", 5_000, "gen_ai.usage.cost", 7),
                new TestTrace(DAY).chat(1, 0, 700, 70, "gen_ai.response.model", "nobody-knows"));
        run(new RollupRefresher(db.dataSource(), unthrottled()));
        assertThat(count("stale_totals", project)).isZero();

        List<Statistic> statistics = List.of(
                SpendStatistics.UNCHARGED_CALLS,
                SpendStatistics.UNCHARGED_INPUT_TOKENS,
                SpendStatistics.UNCHARGED_OUTPUT_TOKENS,
                SpendStatistics.RATED_CACHE_READ_TOKENS,
                SpendStatistics.RATED_CACHE_WRITE_TOKENS,
                SpendStatistics.CACHE_READ_COST,
                SpendStatistics.CACHE_WRITE_COST,
                SpendStatistics.INPUT_FEE_COST,
                SpendStatistics.OUTPUT_FEE_COST,
                SpendStatistics.FEE_QUANTITY);
        CallFilter calls = new CallFilter(
                List.of(db.projectKey(project)), new TimeWindow(DAY, DAY.plus(Duration.ofDays(1))), Filter.all());
        try (ReadTransaction transaction = db.database().read()) {
            AggregateRow row = new Totals(transaction, Rights.EVERYTHING).total(AggregateQuery.of(calls, statistics));
            assertThat(statistics.stream().map(statistic -> row.total(statistic).toString()))
                    .containsExactly("1", "700", "70", "50000", "20000", "0.015", "0.075", "0.03", "0", "3");
        }
    }
}
