package io.spanledger.query.stream;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.access.AuditTrail;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.http.ErrorResponder;
import io.spanledger.query.request.Parameters;
import io.spanledger.runtime.auth.Authenticator;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.project.ProjectStore;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The two routes of streams. They are plain Vert.x routes, so that a subscriber who falls behind can be noticed. */
@Singleton
class StreamRoutes {
    final SubscriberRegistry registry;
    final TopicFollower follower;
    final ApiAuthFilter auth;
    final AuditTrail audit;
    final ErrorResponder errors;

    private final ProjectStore projects;

    StreamRoutes(
            SubscriberRegistry registry,
            TopicFollower follower,
            ApiAuthFilter auth,
            AuditTrail audit,
            ErrorResponder errors,
            ProjectStore projects) {
        this.registry = registry;
        this.follower = follower;
        this.auth = auth;
        this.audit = audit;
        this.errors = errors;
        this.projects = projects;
    }

    void register(@Observes Router router) {
        router.get("/api/v1/stream").order(ApiAuthFilter.ORDER - 1).handler(exchange -> answer(exchange, this::socket));
        router.get("/api/v1/project/:project/otel/sse")
                .order(ApiAuthFilter.ORDER + 1)
                .handler(exchange -> answer(exchange, this::events));
    }

    private void answer(RoutingContext exchange, Function<RoutingContext, Uni<?>> route) {
        Uni.createFrom()
                .<Object>deferred(() -> {
                    registry.requireRoom();
                    return route.apply(exchange);
                })
                .subscribe()
                .with(open -> {}, failure -> errors.send(exchange, failure));
    }

    /** A browser can set no header here, so the key may also come in the URL or in the first message. */
    private Uni<?> socket(RoutingContext exchange) {
        HttpServerRequest request = exchange.request().pause();
        String credential = Optional.ofNullable(Authenticator.credential(request::getHeader))
                .orElse(request.getParam("token"));
        boolean upgrade = "websocket".equalsIgnoreCase(request.getHeader("Upgrade"));
        Uni<?> signIn = credential == null && upgrade
                ? Uni.createFrom().voidItem()
                : auth.admit(exchange, credential).onItemOrFailure().invoke((caller, failure) -> {
                    if (credential != null) {
                        audit.record(exchange, failure == null ? 200 : 401);
                    }
                });
        return signIn.chain(() -> {
            if (!upgrade) {
                throw new ApiError(
                        ErrorCode.INVALID_PARAMETER, "This route is a WebSocket", "Connect with a WebSocket client");
            }
            return Uni.createFrom()
                    .completionStage(request.toWebSocket()
                            .onSuccess(socket -> {
                                SocketStream stream = new SocketStream(exchange, socket, this);
                                if (credential != null) {
                                    stream.signedIn(ApiAuthFilter.caller(exchange), credential);
                                }
                                stream.open();
                            })
                            .toCompletionStage());
        });
    }

    private Uni<?> events(RoutingContext exchange) {
        Rights rights = ApiAuthFilter.rights(exchange);
        rights.require(Grant.READ_TRACES);
        String project = rights.project(exchange.pathParam("project"));
        Parameters given = new Parameters(
                exchange.queryParams().names().stream().collect(Collectors.toMap(name -> name, exchange::queryParam)));
        SpanStream stream =
                new SpanStream(exchange, registry, auth, project, EventFilter.of(Event.Channel.SPANS, given, rights));
        given.refuseOthers();
        exchange.request().resume();
        registry.join(stream);
        exchange.addEndHandler(ended -> stream.closed());
        return projects.find(project)
                .map(found -> found.orElseThrow(() -> ApiError.noProject(project)))
                .chain(follower::following)
                .emitOn(stream::onLoop)
                .invoke(() -> stream.open(requireNonNull(Authenticator.credential(exchange.request()::getHeader))));
    }
}
