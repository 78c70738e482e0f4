package io.spanledger.retention.invoice;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.invoice.ReportDay;
import io.spanledger.retention.JobTestBase;
import io.spanledger.retention.invoice.MockProviders.Reply;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.access.Rights;
import io.spanledger.store.invoice.InvoiceStore;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvoiceFetcherTest extends JobTestBase {
    private static final Instant NOW = Instant.parse("2026-03-20T04:00:00Z");

    private final InvoiceStore store = new InvoiceStore(db.dataSource());
    private MockProviders mock;

    private record Keys(
            Optional<String> openaiKey,
            Optional<String> openaiUrl,
            Optional<String> anthropicKey,
            Optional<String> anthropicUrl,
            Optional<String> openrouterKey,
            Optional<String> openrouterUrl,
            Optional<String> project)
            implements InvoiceSettings {}

    @BeforeEach
    void startMock() throws IOException {
        mock = new MockProviders(ReportDay.dateOf(NOW));
    }

    @AfterEach
    void stopMock() {
        mock.close();
    }

    @Test
    void theFirstRunPagesThroughLastMonthAndLaterOnesRefetchAFewDays() throws Exception {
        Job job = new InvoiceFetcher(store, keys(project, MockProviders.KEY, MockProviders.KEY, MockProviders.KEY));

        assertThat(runAt(job, NOW)).isEmpty();

        assertThat(imports())
                .containsExactlyInAnyOrder(
                        "openai_cost 28 28",
                        "openai_cost 19 19",
                        "openai_usage 28 0",
                        "openai_usage 19 0",
                        "openai_embeddings_usage 28 0",
                        "openai_embeddings_usage 19 0",
                        "anthropic_cost 28 28",
                        "anthropic_cost 19 19",
                        "anthropic_usage 28 0",
                        "anthropic_usage 19 0",
                        "openrouter_activity 10 0",
                        "openrouter_activity 19 1");
        assertThat(mock.requests).hasSize(11);

        mock.dollars = 2;
        assertThat(runAt(job, NOW.plus(Duration.ofDays(1)))).isEmpty();
        assertThat(imports()).hasSize(12).contains("openai_cost 20 25", "anthropic_cost 20 25");

        assertThat(runAt(job, NOW.plus(Duration.ofDays(11)))).isEmpty();
        assertThat(imports()).contains("openai_cost 30 45");
    }

    @Test
    void aShortRateLimitIsWaitedOutAndALongOneIsRespected() throws Exception {
        Job job = anthropic(ReportDownload.Limits.DEFAULT);
        mock.faults.put(2, new Reply(429, "0", "{}"));
        mock.faults.put(4, new Reply(429, "3600", "{}"));

        assertThat(runAt(job, NOW))
                .isEqualTo(Map.of("anthropic_usage", "The provider answered 429, which is its rate limit"));
        assertThat(imports()).containsExactlyInAnyOrder("anthropic_cost 28 28", "anthropic_cost 19 19");
        assertThat(runAt(job, NOW.plusSeconds(60)).get("anthropic_usage"))
                .contains("no requests until 2026-03-20T05:00:00Z");
        assertThat(mock.requests).hasSize(4);

        assertThat(runAt(job, NOW.plusSeconds(3600))).isEmpty();
        assertThat(mock.requests).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        401 | {"error": {"message": "Incorrect key sk-admin-secret"}}            | answered 401. Check that the key
        500 | sk-admin-secret                                                    | answered 500
        302 | moved                                                              | answered 302. Check the URL
        200 | <html>sk-admin-secret                                              | is not a report
        200 | {"data": [], "has_more": true}                                     | does not name the next
        200 | {"data": [{"starting_at": "sk-admin-sec", "amount": "1"}]}         | cannot be read
        """)
    void aFailedPageStoresNothingOfItsReportAndNeverShowsTheKey(int status, String body, String error)
            throws Exception {
        mock.faults.put(2, new Reply(status, null, body));

        Map<String, String> failures = runAt(anthropic(ReportDownload.Limits.DEFAULT), NOW);

        assertThat(failures).containsOnlyKeys("anthropic_cost");
        assertThat(failures.get("anthropic_cost")).contains(error).doesNotContain("sk-admin");
        assertThat(imports()).containsExactlyInAnyOrder("anthropic_usage 28 0", "anthropic_usage 19 0");
    }

    @Test
    void aReportIsBoundedInTimeSizeAndPages() throws Exception {
        mock.faults.put(1, new Reply(200, null, null));
        assertThat(runAt(anthropic(new ReportDownload.Limits(Duration.ofMillis(300), 1 << 20, 9)), NOW)
                        .get("anthropic_cost"))
                .contains("did not arrive within");
        mock.faults.clear();
        assertThat(runAt(anthropic(new ReportDownload.Limits(Duration.ofMinutes(1), 100, 9)), NOW)
                        .get("anthropic_cost"))
                .contains("larger than 100 bytes");
        assertThat(runAt(anthropic(new ReportDownload.Limits(Duration.ofMinutes(1), 1 << 20, 1)), NOW)
                        .get("anthropic_cost"))
                .contains("more than 1 pages");
    }

    @Test
    void aMissingProjectFailsAndNoKeyMeansNoJob() throws Exception {
        assertThat(runAt(new InvoiceFetcher(store, keys("missing", null, null, MockProviders.KEY)), NOW)
                        .get("openrouter_activity"))
                .contains("SPANLEDGER_INVOICES_PROJECT");
        assertThat(new InvoiceFetcher(store, keys(project, null, null, null))
                        .definition()
                        .enabled())
                .isFalse();
    }

    private Job anthropic(ReportDownload.Limits limits) {
        return new InvoiceFetcher(store, keys(project, null, MockProviders.KEY, null), limits);
    }

    private Keys keys(String projectId, String openAi, String anthropic, String openRouter) {
        Optional<String> url = Optional.of(mock.url() + "/");
        return new Keys(
                Optional.ofNullable(openAi),
                url,
                Optional.ofNullable(anthropic),
                url,
                Optional.ofNullable(openRouter),
                url,
                Optional.of(projectId));
    }

    private static Map<String, String> runAt(Job job, Instant time) throws Exception {
        return JobRun.once(job, Clock.fixed(time, ZoneOffset.UTC));
    }

    private List<String> imports() throws SQLException {
        return store.list(Rights.EVERYTHING, project, 0, 100).stream()
                .map(one -> one.format() + " " + one.days() + " " + one.amount())
                .toList();
    }
}
