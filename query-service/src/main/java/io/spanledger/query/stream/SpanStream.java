package io.spanledger.query.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.store.access.Rights;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Predicate;

/** SideSeat's server-sent events: one for each span that is stored. */
final class SpanStream extends Subscriber {
    final String project;

    private final Predicate<ObjectNode> filter;
    private final HttpServerResponse response;

    SpanStream(
            RoutingContext exchange,
            SubscriberRegistry registry,
            ApiAuthFilter auth,
            String project,
            Predicate<ObjectNode> filter) {
        super(exchange, registry, auth);
        this.project = project;
        this.filter = filter;
        response = exchange.response();
    }

    void open(String credential) {
        response.setChunked(true)
                .setWriteQueueMaxSize(BUFFER_BYTES)
                .putHeader("Content-Type", "text/event-stream")
                .putHeader("Cache-Control", "no-store")
                .putHeader("X-Accel-Buffering", "no")
                .write(": connected\n\n");
        signedIn(ApiAuthFilter.caller(exchange), credential);
    }

    @Override
    void offer(Event event, Rights rights) {
        if (event.channel == Event.Channel.SPANS && project.equals(event.project()) && filter.test(event.data)) {
            event.dataFor(rights).ifPresent(data -> response.write("event: span\ndata: " + data + "\n\n"));
        }
    }

    @Override
    boolean isBehind() {
        return response.writeQueueFull();
    }

    @Override
    void heartbeat() {
        response.write(": heartbeat\n\n");
    }

    @Override
    void farewell(String code, String reason) {
        if (response.headWritten()) {
            response.end(
                    "event: error\ndata: " + Json.object().put("code", code).put("message", reason) + "\n\n");
        }
    }
}
