package io.spanledger.query.access;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.http.ExchangeState;
import io.spanledger.runtime.auth.Authenticator;
import io.spanledger.store.access.Caller;
import io.spanledger.store.project.Project;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records each request to the APIs. It keeps no query string, body or credential: those may hold a key or a prompt. */
@Singleton
public class AuditTrail {
    private static final int BATCH = 1_000;
    private static final Pattern ROUTE = Pattern.compile(
            "/api/(?:v1/project/([^/]+)/otel/|v1/|public/(?:v\\d/)?)?([^/]*)(?:/(?:jobs/|trace/)?([^/]+))?.*");
    private static final Pattern SECRET = Pattern.compile("llmo_(sk|pass)_\\w+|eyJ[\\w.-]{20,}");

    private final Database database;
    private final BlockingDeque<ObjectNode> unwritten = new LinkedBlockingDeque<>(20_000);

    /** Served from zero on, or Prometheus would not see its first rise. */
    private final Counter dropped = Metrics.counter("spanledger.audit.dropped");

    AuditTrail(Database database) {
        this.database = database;
    }

    /** Until its reply has ended. */
    public void follow(RoutingContext exchange) {
        long begun = System.nanoTime();
        exchange.response().putHeader("X-Request-Id", ExchangeState.requestId(exchange));
        exchange.addEndHandler(ended -> {
            int status = exchange.response().getStatusCode();
            ObjectNode entry = entry(exchange, status);
            Duration took = Duration.ofNanos(System.nanoTime() - begun);
            entry.withObjectProperty("metadata").put("duration_ms", took.toMillis());
            // Only a route that exists may make a series.
            Timer.builder("spanledger.api.requests")
                    .tags(
                            "resource",
                            status < 400 ? entry.path("resource_type").asText() : "",
                            "status",
                            Integer.toString(status))
                    .serviceLevelObjectives(Stream.of(10, 50, 100, 500, 2_000, 10_000)
                            .map(Duration::ofMillis)
                            .toArray(Duration[]::new))
                    .register(Metrics.globalRegistry)
                    .record(took);
            // A flood of refused requests must not fill the disk.
            if (status != 429
                    && (ApiAuthFilter.callerIfAny(exchange).isPresent()
                            || Authenticator.credential(exchange.request()::getHeader) != null)) {
                add(entry);
            }
        });
    }

    /** For a WebSocket, which signs in after its handshake. */
    public void record(RoutingContext exchange, int status) {
        add(entry(exchange, status));
    }

    synchronized void write() {
        for (List<ObjectNode> batch = next(); !batch.isEmpty(); batch = next()) {
            database.rows(Sql.positioned(
                    "INSERT INTO audit_log SELECT (entry ->> 'timestamp')::timestamptz, (entry ->> 'id')::uuid, entry ->> 'project_id', entry"
                            + " FROM jsonb_array_elements($1::text::jsonb) entry ON CONFLICT DO NOTHING",
                    Json.text(batch)));
            batch.forEach(written -> unwritten.poll());
        }
    }

    private List<ObjectNode> next() {
        return unwritten.stream().limit(BATCH).toList();
    }

    private void add(ObjectNode entry) {
        if (!unwritten.offer(entry)) {
            dropped.increment();
        }
    }

    private static ObjectNode entry(RoutingContext exchange, int status) {
        HttpServerRequest request = exchange.request();
        Optional<Caller> caller = ApiAuthFilter.callerIfAny(exchange);
        String created = exchange.response().headers().get("Location");
        Matcher route = ROUTE.matcher(created != null ? created : exchange.normalizedPath());
        boolean known = route.matches();
        String type = known ? route.group(2) : "";
        String id = known ? route.group(3) : null;
        String project = Stream.of(
                        known ? route.group(1) : null,
                        type.equals("projects") ? id : null,
                        ExchangeState.project(exchange),
                        exchange.request().query() == null ? null : parameter(request),
                        request.getHeader("X-Project-Id"),
                        caller.map(who -> who.rights().projects())
                                .filter(own -> own.size() == 1)
                                .map(own -> own.get(0))
                                .orElse(null))
                .filter(one -> one != null && Project.isValidId(one))
                .findFirst()
                .orElse(null);
        ObjectNode entry = Json.object()
                .put("id", Ids.hex(UUID.randomUUID()))
                .put("timestamp", Instant.now().truncatedTo(ChronoUnit.MICROS).toString())
                .put("user_id", safe(caller.map(Caller::id).orElse(null)))
                .put("org_id", safe(caller.map(Caller::orgId).orElse(null)))
                .put("action", action(request, type, id))
                .put("resource_type", safe(type))
                .put("resource_id", safe(id))
                .put("project_id", safe(project))
                .put("success", status < 400)
                .put("ip_address", request.remoteAddress().host())
                .put("user_agent", safe(request.getHeader("User-Agent")))
                .put("request_id", ExchangeState.requestId(exchange));
        entry.putObject("metadata").put("method", safe(request.method().name())).put("status_code", status);
        return entry;
    }

    private static @Nullable String parameter(HttpServerRequest request) {
        try {
            return request.getParam("project_id");
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    private static String action(HttpServerRequest request, String type, @Nullable String id) {
        return switch (request.method().name()) {
            case "DELETE" -> "delete";
            case "PATCH", "PUT" -> "update";
            case "POST" ->
                type.equals("export")
                        ? "export"
                        : type.equals("observations") || "search".equals(id) || "query".equals(id)
                                ? "search"
                                : "create";
            default ->
                request.path().endsWith("/download")
                        ? "export"
                        : String.valueOf(request.query()).matches("(.*&)?search=[^&].*") ? "search" : "read";
        };
    }

    private static @Nullable String safe(@Nullable String text) {
        return text == null
                ? null
                : Texts.storable(SECRET.matcher(Texts.clip(text, 256)).replaceAll("[SECRET]"));
    }
}
