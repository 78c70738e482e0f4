package io.spanledger.query.access;

import io.spanledger.query.http.ApiCalls;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.Rights;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Holds every REST route to its {@link Needs}, and to the caller's projects wherever its URL names one. */
class RouteGuard {
    @ServerRequestFilter
    void guard(ResourceInfo route, UriInfo uri, RoutingContext exchange) {
        if (ApiCalls.requestType(route.getResourceMethod()).isPresent()) {
            return;
        }
        Rights rights = ApiAuthFilter.rights(exchange);
        Needs needs = Optional.ofNullable(route.getResourceMethod().getAnnotation(Needs.class))
                .or(() -> Optional.ofNullable(route.getResourceClass().getAnnotation(Needs.class)))
                .orElseThrow(() -> AccessDenied.forbidden("This route is closed"));
        if (needs.value().length > 0) {
            rights.require(needs.value());
        }
        Stream.of(
                        uri.getPathParameters().get("project"),
                        uri.getQueryParameters().get("project_id"))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .filter(id -> !id.isEmpty())
                .forEach(rights::requireProject);
    }
}
