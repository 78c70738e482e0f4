package io.spanledger.retention.invoice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The report routes of OpenAI, Anthropic and OpenRouter on loopback. Each day costs the same. */
final class MockProviders implements AutoCloseable {
    static final String KEY = "sk-admin-secret";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final LocalDate today;

    final List<String> requests = new CopyOnWriteArrayList<>();

    /** Responses to give before the right one, by the request's number, which counts from 1. */
    final Map<Integer, Reply> faults = new ConcurrentHashMap<>();

    volatile int dollars = 1;

    /** A null body starts and never ends. */
    record Reply(int status, String retryAfter, String body) {}

    MockProviders(LocalDate today) throws IOException {
        this.today = today;
        server.createContext("/", this::handle);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void handle(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestURI().getPath());
        Reply fault = faults.get(requests.size());
        Reply reply = fault != null ? fault : reply(exchange);
        if (reply.retryAfter() != null) {
            exchange.getResponseHeaders().add("Retry-After", reply.retryAfter());
        }
        exchange.sendResponseHeaders(reply.status(), 0);
        exchange.getResponseBody().write(requireNonNullElse(reply.body(), "{").getBytes(UTF_8));
        exchange.getResponseBody().flush();
        if (reply.body() != null) {
            exchange.close();
        }
    }

    private Reply reply(HttpExchange exchange) {
        String path = exchange.getRequestURI().getPath();
        boolean anthropic = path.startsWith("/v1/organizations/");
        boolean signedIn = anthropic
                ? KEY.equals(exchange.getRequestHeaders().getFirst("x-api-key"))
                        && "2023-06-01".equals(exchange.getRequestHeaders().getFirst("anthropic-version"))
                : ("Bearer " + KEY).equals(exchange.getRequestHeaders().getFirst("Authorization"));
        if (!signedIn) {
            return new Reply(401, null, "{\"error\": {\"message\": \"Incorrect key\"}}");
        }
        if (path.equals("/api/v1/activity")) {
            return new Reply(
                    200,
                    null,
                    "{\"data\": [{\"date\": \"%s\", \"model\": \"m\", \"usage\": %d, \"prompt_tokens\": 1, \"completion_tokens\": 1}]}"
                            .formatted(today.minusDays(3), dollars));
        }
        Map<String, String> query = Arrays.stream(
                        exchange.getRequestURI().getQuery().split("&", -1))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        String result = switch (path + " " + query.get(anthropic ? "group_by[]" : "group_by")) {
            case "/v1/organization/costs line_item" ->
                "{\"amount\": {\"value\": " + dollars + ", \"currency\": \"usd\"}, \"line_item\": \"m, input\"}";
            case "/v1/organization/usage/completions model" ->
                "{\"model\": \"m\", \"num_model_requests\": 1, \"input_tokens\": 1, \"output_tokens\": 1}";
            case "/v1/organization/usage/embeddings model" -> "";
            case "/v1/organizations/cost_report description" ->
                "{\"amount\": \"" + dollars
                        + "00\", \"currency\": \"USD\", \"model\": \"m\", \"cost_type\": \"tokens\"}";
            case "/v1/organizations/usage_report/messages model" ->
                "{\"model\": \"m\", \"uncached_input_tokens\": 1, \"output_tokens\": 1}";
            default -> null;
        };
        int limit = Integer.parseInt(query.getOrDefault("limit", "7"));
        return result == null || limit > 31
                ? new Reply(400, null, "{\"error\": {}}")
                : page(anthropic, query, limit, result);
    }

    private static Reply page(boolean anthropic, Map<String, String> query, int limit, String result) {
        Function<String, Instant> time =
                text -> anthropic ? Instant.parse(text) : Instant.ofEpochSecond(Long.parseLong(text));
        Instant day = query.containsKey("page")
                ? Instant.parse(query.get("page").substring("page_".length()))
                : time.apply(query.get(anthropic ? "starting_at" : "start_time"));
        Instant end = time.apply(query.get(anthropic ? "ending_at" : "end_time"));
        List<String> buckets = new ArrayList<>();
        while (day.isBefore(end) && buckets.size() < limit) {
            Instant next = day.plus(Duration.ofDays(1));
            buckets.add(
                    anthropic
                            ? "{\"starting_at\": \"%s\", \"ending_at\": \"%s\", \"results\": [%s]}"
                                    .formatted(day, next, result)
                            : "{\"start_time\": %d, \"end_time\": %d, \"results\": [%s]}"
                                    .formatted(day.getEpochSecond(), next.getEpochSecond(), result));
            day = next;
        }
        return new Reply(
                200,
                null,
                "{\"data\": %s, \"has_more\": %s, \"next_page\": \"page_%s\"}"
                        .formatted(buckets, day.isBefore(end), day));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
