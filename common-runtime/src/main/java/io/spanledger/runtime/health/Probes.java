package io.spanledger.runtime.health;

import io.quarkus.vertx.http.runtime.RouteConstants;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.auth.Authenticator;
import io.spanledger.runtime.settings.ServerSettings;
import io.spanledger.store.access.Grant;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** What an orchestrator and Prometheus ask of each process. */
@Singleton
public class Probes {
    static final String LIVE = "/q/health/live";

    private final Health health;
    private final boolean needsKafka;

    /** A receiver stays in service while the database is down, and the other services while Kafka is. */
    Probes(
            Health health,
            @ConfigProperty(name = "spanledger.ingest.receive", defaultValue = "false") boolean receives) {
        this.health = health;
        needsKafka = receives;
    }

    void route(@Observes Router router, Authenticator authenticator, ServerSettings settings) {
        router.get(LIVE).handler(exchange -> reply(exchange, true));
        router.get("/q/health/ready")
                .handler(exchange -> health.check()
                        .subscribe()
                        .with(
                                report -> reply(exchange, needsKafka ? report.kafka() : report.database()),
                                exchange::fail));
        if (!settings.isLoopbackOnly()) {
            router.route("/q/metrics*")
                    .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1)
                    .handler(exchange -> authenticator
                            .identify(
                                    Authenticator.credential(exchange.request()::getHeader),
                                    exchange.request().remoteAddress().host())
                            .invoke(caller -> caller.orElseThrow().rights().require(Grant.READ_METRICS))
                            .subscribe()
                            .with(
                                    caller -> exchange.next(),
                                    denied -> exchange.response()
                                            .setStatusCode(401)
                                            .putHeader("WWW-Authenticate", "Bearer")
                                            .end()));
        }
    }

    private static void reply(RoutingContext exchange, boolean up) {
        exchange.response()
                .setStatusCode(up ? 200 : 503)
                .putHeader("Content-Type", "application/json")
                .end(Json.object().put("status", up ? "UP" : "DOWN").toString());
    }
}
