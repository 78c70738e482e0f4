package io.spanledger.runtime.health;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.ext.web.Router;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Lets the requests in flight finish before the process stops, and refuses new ones. Quarkus's own wait would count
 * every WebSocket that was ever opened as unfinished.
 */
@Singleton
class GracefulShutdown {
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final AtomicInteger inFlight = new AtomicInteger();
    private volatile boolean stopping;

    void countRequests(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 2).handler(exchange -> {
            if (stopping && !exchange.request().path().equals(Probes.LIVE)) {
                exchange.response()
                        .setStatusCode(503)
                        .putHeader("Retry-After", "1")
                        .end();
                return;
            }
            if (!"websocket".equalsIgnoreCase(exchange.request().getHeader("Upgrade"))) {
                inFlight.incrementAndGet();
                exchange.addEndHandler(ended -> inFlight.decrementAndGet());
            }
            exchange.next();
        });
    }

    /** Runs after the streams have closed. */
    void awaitRequests(@Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) ShutdownDelayInitiatedEvent event)
            throws InterruptedException {
        stopping = true;
        long start = System.nanoTime();
        while (inFlight.get() > 0 && System.nanoTime() - start < TIMEOUT.toNanos()) {
            Thread.sleep(20);
        }
    }
}
