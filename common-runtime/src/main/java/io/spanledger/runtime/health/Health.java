package io.spanledger.runtime.health;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.store.sql.Reactive;
import io.spanledger.store.sql.Sql;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Whether a span that is sent now can be read soon: Kafka answers, a writer is at work, and the database answers. */
@Singleton
public class Health {
    public static final String PATH = "/api/v1/health";

    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(3);

    /** The route is open to all, so callers share an answer for a moment and cannot load the servers behind it. */
    private static final Duration CACHE_TIME = Duration.ofMillis(200);

    private static final Sql PING = Sql.of("SELECT 1");

    private final Uni<Report> report;

    Health(Pool database, Offsets offsets) {
        report = Uni.combine()
                .all()
                .unis(
                        succeeds(Uni.createFrom().deferred(() -> Reactive.execute(database, PING))),
                        succeeds(offsets.partitions(Topics.RAW)),
                        falseOnFailure(offsets.writers().map(writers -> writers > 0)))
                .with(Report::new)
                .memoize()
                .forFixedDuration(CACHE_TIME);
    }

    /** Which parts are up. */
    public record Report(boolean database, boolean kafka, boolean consumer) {
        public boolean healthy() {
            return database && kafka && consumer;
        }
    }

    public Uni<Report> check() {
        return report;
    }

    void route(@Observes Router router) {
        router.route(PATH)
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1)
                .method(HttpMethod.GET)
                .method(HttpMethod.HEAD)
                .handler(context -> check().subscribe().with(found -> reply(context, found), context::fail));
    }

    private static void reply(RoutingContext context, Report report) {
        ObjectNode body = Json.object().put("status", report.healthy() ? "success" : "error");
        body.putObject("data")
                .put("status", report.healthy() ? "healthy" : "unhealthy")
                .put("database", report.database() ? "up" : "down")
                .put("kafka", report.kafka() ? "up" : "down")
                .put("consumer", report.consumer() ? "up" : "down");
        context.response()
                .setStatusCode(report.healthy() ? 200 : 503)
                .putHeader("Content-Type", "application/json")
                .putHeader("Cache-Control", "no-store")
                .end(body.toString());
    }

    private static Uni<Boolean> succeeds(Uni<?> probe) {
        return falseOnFailure(probe.replaceWith(true));
    }

    private static Uni<Boolean> falseOnFailure(Uni<Boolean> probe) {
        return probe.ifNoItem().after(PROBE_TIMEOUT).fail().onFailure().recoverWithItem(false);
    }
}
