package io.spanledger.retention.invoice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.job.ExplainedFailure;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Downloads all pages of one report, within limits of time and size. No error repeats a response, which may quote the key. */
final class ReportDownload {
    private static final int MAX_ATTEMPTS = 4;
    private static final Duration MAX_WAIT = Duration.ofSeconds(60);
    private static final Duration MAX_RETRY_AFTER = Duration.ofDays(1);
    private static final Duration DEFAULT_RETRY_AFTER = Duration.ofSeconds(5);
    private static final long POLL_MILLIS = 200;

    private final HttpClient http;
    private final Limits limits;
    private final BooleanSupplier stopping;
    private final long deadline;
    private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
    private Duration retryAfter = Duration.ZERO;

    /** Each is for the whole report. */
    record Limits(Duration time, int bytes, int pages) {
        static final Limits DEFAULT = new Limits(Duration.ofMinutes(5), 32 << 20, 100);
    }

    ReportDownload(HttpClient http, Limits limits, BooleanSupplier stopping) {
        this.http = http;
        this.limits = limits;
        this.stopping = stopping;
        deadline = System.nanoTime() + limits.time().toNanos();
    }

    /** Takes the request for a page's token. Returns the pages, one after the other. */
    byte[] run(Function<@Nullable String, HttpRequest> request) throws ExplainedFailure, InterruptedException {
        String token = null;
        for (int count = 0; count < limits.pages(); count++) {
            byte[] body = page(request.apply(token));
            JsonNode page = Json.parseOrMissing(new String(body, UTF_8));
            if (!page.path("data").isArray()) {
                throw new ExplainedFailure("The response is not a report. Check the URL in the settings");
            }
            pages.writeBytes(body);
            pages.write('\n');
            if (!page.path("has_more").asBoolean()) {
                return pages.toByteArray();
            }
            token = page.path("next_page").textValue();
            if (token == null) {
                throw new ExplainedFailure("The response has more pages, and does not name the next");
            }
        }
        throw new ExplainedFailure("The report has more than " + limits.pages() + " pages");
    }

    /** After a failure, how long the provider asked to be left alone. */
    Duration retryAfter() {
        return retryAfter;
    }

    private byte[] page(HttpRequest request) throws ExplainedFailure, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            HttpResponse<Void> response = send(request, body);
            int status = response.statusCode();
            if (status == 200) {
                return body.toByteArray();
            }
            Optional<Duration> asked =
                    response.headers().firstValue("Retry-After").flatMap(ReportDownload::parseRetryAfter);
            Duration wait = asked.orElse(DEFAULT_RETRY_AFTER.multipliedBy(attempt));
            if (status != 429 || attempt == MAX_ATTEMPTS || wait.compareTo(MAX_WAIT) > 0) {
                retryAfter = asked.orElse(Duration.ZERO);
                throw new ExplainedFailure("The provider answered " + status + advice(status));
            }
            for (long end = System.nanoTime() + wait.toNanos(); System.nanoTime() - end < 0; ) {
                requireTime();
                Thread.sleep(POLL_MILLIS);
            }
        }
    }

    /** The client's own timeout ends with the headers, and would let a slow body run for ever. */
    private HttpResponse<Void> send(HttpRequest request, ByteArrayOutputStream body)
            throws ExplainedFailure, InterruptedException {
        int room = limits.bytes() - pages.size();
        CompletableFuture<HttpResponse<Void>> response = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        chunk -> chunk.filter(bytes -> body.size() <= room).ifPresent(body::writeBytes)));
        try {
            while (true) {
                boolean done = await(response);
                if (body.size() > room) {
                    throw new ExplainedFailure("The report is larger than " + limits.bytes() + " bytes");
                }
                if (done) {
                    return response.join();
                }
                requireTime();
            }
        } finally {
            response.cancel(true);
        }
    }

    private static boolean await(CompletableFuture<?> response) throws ExplainedFailure, InterruptedException {
        try {
            response.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        } catch (ExecutionException e) {
            throw new ExplainedFailure("The provider cannot be reached: "
                    + requireNonNullElse(e.getCause(), e).getClass().getSimpleName());
        }
    }

    private void requireTime() throws ExplainedFailure {
        if (stopping.getAsBoolean()) {
            throw new ExplainedFailure("The process stopped before the report had arrived");
        }
        if (System.nanoTime() - deadline > 0) {
            throw new ExplainedFailure(
                    "The report did not arrive within " + limits.time().toSeconds() + " s");
        }
    }

    private static String advice(int status) {
        return switch (status) {
            case 401, 403 -> ". Check that the key in the settings is an admin key";
            case 404, 301, 302, 307, 308 -> ". Check the URL in the settings";
            case 429 -> ", which is its rate limit";
            default -> "";
        };
    }

    /** Seconds, or a date. */
    private static Optional<Duration> parseRetryAfter(String value) {
        try {
            Duration wait = value.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(
                            Instant.now(),
                            ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
            return Optional.of(wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, MAX_RETRY_AFTER)));
        } catch (DateTimeException unreadable) {
            return Optional.empty();
        }
    }
}
