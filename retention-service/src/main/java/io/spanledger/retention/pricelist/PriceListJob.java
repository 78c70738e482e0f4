package io.spanledger.retention.pricelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.lists.PriceFile;
import io.spanledger.model.text.Digests;
import io.spanledger.runtime.job.ExplainedFailure;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.runtime.settings.PriceSettings;
import io.spanledger.store.price.FetchedPriceStore;
import jakarta.inject.Singleton;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Loads the price list at {@code SPANLEDGER_PRICES_URL} once a day. A failure leaves the last list in force. */
@Singleton
class PriceListJob implements Job {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    private final Optional<URI> url;
    private final FetchedPriceStore store;

    PriceListJob(PriceSettings settings, FetchedPriceStore store) {
        url = settings.url().map(URI::create);
        this.store = store;
    }

    /** Without a URL it runs and does nothing, which clears the failure of a URL that has been removed. */
    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster(
                "price-list", Schedule.every(Duration.ofDays(1)).withMaxRetryDelay(Duration.ofHours(1)));
    }

    @Override
    public Optional<Instant> lastRunByOwnRecords() throws SQLException {
        Optional<Instant> fetched = url.isEmpty() ? Optional.empty() : store.lastFetch(sourceOf(url.get()));
        return fetched.or(() -> Optional.of(Instant.EPOCH));
    }

    @Override
    public void run(JobRun run) throws ExplainedFailure, InterruptedException, SQLException {
        if (url.isPresent()) {
            byte[] file = new PriceListDownload(TIMEOUT, PriceFile.MAX_MEBIBYTES).get(url.get());
            store.store(sourceOf(url.get()), pricesIn(file), run.startedAt().truncatedTo(ChronoUnit.MILLIS));
        }
    }

    private static List<Price> pricesIn(byte[] file) throws ExplainedFailure {
        try {
            List<Price> prices = PriceFile.read(file).prices();
            if (prices.isEmpty()) {
                throw new ExplainedFailure("The price list has no price that can be used");
            }
            return prices;
        } catch (InvalidPrice e) {
            // The parser quotes the text, and an error page may repeat the URL with its token.
            boolean notJson = e.getCause() instanceof JsonProcessingException;
            throw new ExplainedFailure(
                    "The price list was refused. " + (notJson ? "It is not valid JSON" : e.getMessage()), e);
        }
    }

    /** A new password does not make it another list. */
    private static UUID sourceOf(URI url) {
        return Digests.id(PriceListDownload.withoutCredentials(url).toString().getBytes(UTF_8));
    }
}
