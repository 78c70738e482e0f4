package io.spanledger.retention.invoice;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.invoice.ProviderReport;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.format.ReportReader;
import io.spanledger.runtime.job.ExplainedFailure;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A route of a provider's API that gives one report. It is no record, so that nothing prints its key. */
final class ReportEndpoint {
    /** OpenRouter takes no range, and always gives this many whole days. */
    private static final int OPENROUTER_DAYS = 30;

    private final String format;
    private final String key;
    private final Map<String, String> headers;
    private final BiFunction<LocalDate, LocalDate, String> url;

    private ReportEndpoint(
            String format, String key, Map<String, String> headers, BiFunction<LocalDate, LocalDate, String> url) {
        this.format = format;
        this.key = key;
        this.headers = headers;
        this.url = url;
    }

    /** Those of the providers that have a key. */
    static List<ReportEndpoint> of(InvoiceSettings settings) {
        List<ReportEndpoint> endpoints = new ArrayList<>();
        settings.openaiKey().ifPresent(key -> {
            String base = base(settings.openaiUrl(), "https://api.openai.com") + "/v1/organization";
            endpoints.add(openAi("openai_cost", key, base + "/costs?group_by=line_item"));
            endpoints.add(openAi("openai_usage", key, base + "/usage/completions?group_by=model"));
            endpoints.add(openAi("openai_embeddings_usage", key, base + "/usage/embeddings?group_by=model"));
        });
        settings.anthropicKey().ifPresent(key -> {
            String base = base(settings.anthropicUrl(), "https://api.anthropic.com") + "/v1/organizations";
            endpoints.add(anthropic("anthropic_cost", key, base + "/cost_report?group_by%5B%5D=description"));
            endpoints.add(anthropic("anthropic_usage", key, base + "/usage_report/messages?group_by%5B%5D=model"));
        });
        settings.openrouterKey().ifPresent(key -> {
            String address = base(settings.openrouterUrl(), "https://openrouter.ai") + "/api/v1/activity";
            endpoints.add(new ReportEndpoint("openrouter_activity", key, bearer(key), (from, to) -> address));
        });
        return endpoints;
    }

    String format() {
        return format;
    }

    /** The request for one page of the days from one date up to another. The first page has no token. */
    HttpRequest request(LocalDate from, LocalDate to, @Nullable String page) {
        String first = url.apply(from, to);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(
                        page == null
                                ? first
                                : first + (first.contains("?") ? "&" : "?") + "page=" + URLEncoder.encode(page, UTF_8)))
                .header("Accept", "application/json")
                .header("User-Agent", "Spanledger");
        headers.forEach(request::header);
        return request.build();
    }

    /** Reads the pages that were fetched today. */
    ProviderReport read(byte[] pages, LocalDate today) throws ExplainedFailure {
        try {
            return ReportReader.read(pages, format, report -> {
                if (format.equals("openrouter_activity")) {
                    // The oldest day may have left its window between our clock and its own.
                    report.covers("openrouter", today.minusDays(OPENROUTER_DAYS - 1), today.minusDays(1));
                }
            });
        } catch (InvalidReport e) {
            // The message quotes the response, which may repeat the key or a part of it.
            String withoutValues =
                    String.valueOf(e.getMessage()).replace(key, "…").replaceFirst("'.*'", "'…'");
            throw new ExplainedFailure("The response cannot be read. " + withoutValues);
        }
    }

    private static ReportEndpoint openAi(String format, String key, String route) {
        return new ReportEndpoint(
                format,
                key,
                bearer(key),
                (from, to) -> route + "&bucket_width=1d&limit=31&start_time="
                        + ReportDay.startOf(from).getEpochSecond() + "&end_time="
                        + ReportDay.startOf(to).getEpochSecond());
    }

    private static ReportEndpoint anthropic(String format, String key, String route) {
        return new ReportEndpoint(
                format,
                key,
                Map.of("x-api-key", key, "anthropic-version", "2023-06-01"),
                (from, to) -> route + "&bucket_width=1d&limit=31&starting_at=" + ReportDay.startOf(from) + "&ending_at="
                        + ReportDay.startOf(to));
    }

    private static Map<String, String> bearer(String key) {
        return Map.of("Authorization", "Bearer " + key);
    }

    private static String base(Optional<String> setting, String usual) {
        return setting.orElse(usual).replaceFirst("/+$", "");
    }
}
