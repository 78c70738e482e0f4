package io.spanledger.retention.invoice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.invoice.ProviderReport;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.file.ReadOptions;
import io.spanledger.model.invoice.format.ReportReader;
import io.spanledger.model.invoice.match.ChargeMatcher;
import io.spanledger.model.invoice.match.DayReports;
import io.spanledger.model.invoice.match.RecordedUsage;
import io.spanledger.model.money.Money;
import io.spanledger.retention.JobTestBase;
import io.spanledger.retention.expire.RetentionJob;
import io.spanledger.retention.expire.RetentionSettings;
import io.spanledger.retention.purge.ProjectPurger;
import io.spanledger.retention.rollup.RollupRefresher;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.access.Rights;
import io.spanledger.store.invoice.InvoiceStore;
import io.spanledger.store.invoice.RecordedUsageReader;
import io.spanledger.store.invoice.StoredInvoice;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.TimeWindow;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Reconciliation's data under the other jobs: rollups, retention and the purge. */
class InvoiceUpkeepTest extends JobTestBase {
    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays, long maxRewriteBytes)
            implements RetentionSettings {}

    @Test
    void searchesAndAnotherModelsStepsAreApartWithAndWithoutRollups() throws Exception {
        Instant day = Instant.parse("2026-03-04T00:00:00Z");
        db.write(
                project,
                new TestTrace(day)
                        .span(
                                1,
                                0,
                                "Messages",
                                "openinference.span.kind",
                                "LLM",
                                "llm.provider",
                                "anthropic",
                                "llm.model_name",
                                "claude-haiku-4-5",
                                "llm.token_count.prompt",
                                2000,
                                "llm.token_count.completion",
                                500,
                                "output.mime_type",
                                "application/json",
                                "output.value",
                                """
                    {"type": "message", "model": "claude-haiku-4-5", "usage": {"input_tokens": 2000, "output_tokens": 500,
                     "server_tool_use": {"web_search_requests": 3}, "iterations": [
                      {"type": "message", "input_tokens": 2000, "output_tokens": 500},
                      {"type": "advisor_message", "model": "claude-opus-4-5", "input_tokens": 30000, "output_tokens": 2000}]}}"""));
        List<String> expected = List.of("claude-haiku-4-5 0.0045 2000 0", "claude-opus-4-5 0.2 30000 0", " 0.03 0 3");

        assertThat(charges(day)).isEqualTo(expected);
        run(new RollupRefresher(db.dataSource(), unthrottled()));
        db.compress();
        assertThat(db.column("SELECT other_model_calls FROM calls_by_day WHERE :project", project))
                .containsExactly("1");
        assertThat(charges(day)).isEqualTo(expected);
    }

    @Test
    void reportsExpireWithTheLedgerAndGoWithTheirProject() throws Exception {
        LocalDate today = ReportDay.dateOf(Instant.now());
        String file = "usage_date_utc,cost_usd\n" + today.minusDays(420) + ",1\n" + today.minusDays(390) + ",1";
        ProviderReport report = ReportReader.read(file.getBytes(UTF_8), ReadOptions.NONE);
        InvoiceStore store = new InvoiceStore(db.dataSource());
        store.save(project, null, report, Instant.now());
        store.save(null, null, report, Instant.now());

        assertThat(JobRun.once(
                        new RetentionJob(db.dataSource(), new Defaults(400, 7, 90, 1 << 30)),
                        Clock.fixed(ReportDay.startOf(today).plusSeconds(60), ZoneOffset.UTC)))
                .isEmpty();
        assertThat(store.list(Rights.EVERYTHING, null, 0, 9))
                .extracting(StoredInvoice::firstDay)
                .containsExactly(today.minusDays(399), today.minusDays(399));

        db.projects().delete(project).await().indefinitely();
        assertThat(store.list(Rights.EVERYTHING, null, 0, 9)).hasSize(1);
        run(new ProjectPurger(db.dataSource()));
        assertThat(count("invoice_days", project)).isZero();
    }

    private List<String> charges(Instant day) throws SQLException {
        List<Integer> projects = List.of(db.projectKey(project));
        try (ReadTransaction transaction = db.database().read()) {
            List<RecordedUsage> usage = new RecordedUsageReader(transaction, Rights.EVERYTHING)
                    .read(projects, new TimeWindow(day, day.plus(Duration.ofDays(1))));
            return new ChargeMatcher()
                            .match(
                                    new DayReports(
                                            ReportDay.dateOf(day), "anthropic", Map.of(ReportKind.COST, List.of())),
                                    null,
                                    usage)
                            .stream()
                            .map(row -> row.charge().name() + " "
                                    + Money.plain(row.compared().recorded()) + " "
                                    + row.compared().recordedQuantities().get(Quantity.INPUT_TOKENS) + " "
                                    + row.compared().recordedQuantities().get(Quantity.WEB_SEARCHES))
                            .toList();
        }
    }
}
