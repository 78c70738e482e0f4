package io.spanledger.query.openapi;

import io.spanledger.runtime.health.Health;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Describes the route of {@link Health}, which every service has. */
final class HealthRoute {
    private HealthRoute() {}

    record GetHealth() {}

    record HealthResponse(
            @Schema(enumeration = {"success", "error"}) String status, HealthReport data) {}

    record HealthReport(
            @Schema(enumeration = {"healthy", "unhealthy"}) String status,
            State database,
            State kafka,
            State consumer) {}

    enum State {
        UP,
        DOWN
    }

    static Route route() {
        ResolvedType body = ResolvedType.of(HealthResponse.class);
        return Route.get(
                Health.PATH,
                "getHealth",
                "Operation",
                "Check that a span can be sent and read",
                GetHealth.class,
                Map.of(
                        200,
                        Route.Response.json("All parts are up.", body),
                        503,
                        Route.Response.json("A part is down.", body)));
    }
}
