package io.spanledger.runtime.health;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.scheduler.Scheduler;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.spanledger.runtime.job.BackgroundTask;
import io.vertx.ext.web.Router;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Lets the requests in hand finish before the process stops, and turns new ones away. Quarkus's own wait would count
 * every WebSocket that was ever opened as unfinished.
 */
@Singleton
class GracefulShutdown {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final AtomicInteger inHand = new AtomicInteger();
    private volatile boolean stopping;

    void count(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 2).handler(exchange -> {
            if (stopping && !exchange.request().path().equals(Probes.LIVE)) {
                exchange.response()
                        .setStatusCode(503)
                        .putHeader("Retry-After", "1")
                        .end();
                return;
            }
            if (!"websocket".equalsIgnoreCase(exchange.request().getHeader("Upgrade"))) {
                inHand.incrementAndGet();
                exchange.addEndHandler(ended -> inHand.decrementAndGet());
            }
            exchange.next();
        });
    }

    /** After the streams have closed. Scheduled work would otherwise go on until its pools are gone. */
    void await(
            @Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) ShutdownDelayInitiatedEvent event,
            Scheduler scheduler)
            throws InterruptedException {
        stopping = true;
        scheduler.pause();
        BackgroundTask.silence();
        long begun = System.nanoTime();
        while (inHand.get() > 0 && System.nanoTime() - begun < PATIENCE.toNanos()) {
            Thread.sleep(20);
        }
    }
}
