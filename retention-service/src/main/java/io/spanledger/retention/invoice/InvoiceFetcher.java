package io.spanledger.retention.invoice;

import io.spanledger.model.invoice.ReportDay;
import io.spanledger.runtime.job.ExplainedFailure;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.invoice.InvoiceStore;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fetches the reports of the providers that have a key in the settings. A report is stored whole or not at all. */
@Singleton
public class InvoiceFetcher implements Job {
    /** Providers amend a day's figures for some time after it. */
    private static final int REFETCHED_DAYS = 5;

    private static final Schedule SCHEDULE =
            Schedule.dailyAt(LocalTime.of(4, 0)).withMaxRetryDelay(Duration.ofHours(1));

    private final InvoiceStore invoices;
    private final List<ReportEndpoint> endpoints;
    private final @Nullable String projectId;
    private final ReportDownload.Limits limits;

    /** A run that retries one report leaves the others alone. */
    private final Map<String, Instant> nextFetches = new HashMap<>();

    private final Map<String, Instant> rateLimitedUntil = new HashMap<>();
    private @Nullable HttpClient http;
    private boolean hasRun;

    @Inject
    public InvoiceFetcher(InvoiceStore invoices, InvoiceSettings settings) {
        this(invoices, settings, ReportDownload.Limits.DEFAULT);
    }

    InvoiceFetcher(InvoiceStore invoices, InvoiceSettings settings, ReportDownload.Limits limits) {
        this.invoices = invoices;
        this.limits = limits;
        endpoints = ReportEndpoint.of(settings);
        projectId = settings.project().orElse(null);
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("invoice-fetch", SCHEDULE).enabledIf(!endpoints.isEmpty());
    }

    /** A key that was just set or corrected is tried at once. */
    @Override
    public boolean isRequested() {
        return !hasRun;
    }

    @Override
    public void run(JobRun run) {
        hasRun = true;
        for (ReportEndpoint endpoint : endpoints) {
            if (!run.startedAt().isBefore(nextFetches.getOrDefault(endpoint.format(), Instant.MIN))
                    && run.attempt(endpoint.format(), () -> fetch(endpoint, run))) {
                nextFetches.put(endpoint.format(), SCHEDULE.nextAfter(run.startedAt()));
            }
        }
    }

    private void fetch(ReportEndpoint endpoint, JobRun run)
            throws ExplainedFailure, InterruptedException, SQLException {
        Instant now = run.startedAt();
        Instant limitedUntil = rateLimitedUntil.getOrDefault(endpoint.format(), now);
        if (limitedUntil.isAfter(now)) {
            throw new ExplainedFailure(
                    "The provider asked for no requests until " + limitedUntil.truncatedTo(ChronoUnit.SECONDS));
        }
        LocalDate today = ReportDay.dateOf(now);
        LocalDate from = firstDay(endpoint, today);
        ReportDownload download = new ReportDownload(http(), limits, run::isStopping);
        byte[] pages;
        try {
            pages = download.run(page -> endpoint.request(from, today, page));
        } finally {
            rateLimitedUntil.put(endpoint.format(), now.plus(download.retryAfter()));
        }
        if (!invoices.saveFetched(projectId, endpoint.read(pages, today), now)) {
            throw new ExplainedFailure("The project in SPANLEDGER_INVOICES_PROJECT does not exist");
        }
    }

    /** The first fetch starts with last month, which may not be closed yet. One after an outage fills the gap. */
    private LocalDate firstDay(ReportEndpoint endpoint, LocalDate today) throws SQLException {
        LocalDate earliest = today.withDayOfMonth(1).minusMonths(1);
        return invoices.lastFetchedDay(projectId, endpoint.format())
                .map(last -> Collections.min(List.of(last.plusDays(2), today)).minusDays(REFETCHED_DAYS))
                .filter(earliest::isBefore)
                .orElse(earliest);
    }

    /** It follows no redirect, which would take the key along. Its thread starts only if there is something to fetch. */
    private HttpClient http() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(Duration.ofSeconds(10))
                    .build();
        }
        return http;
    }
}
