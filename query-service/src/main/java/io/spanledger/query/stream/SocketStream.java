package io.spanledger.query.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.metrics.Names;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;

/** A WebSocket with its subscriptions. A message that cannot be used gets an error, and the connection stays. */
final class SocketStream extends Subscriber {
    private static final int MAX_SUBSCRIPTIONS = 50;
    private static final Duration TIME_TO_SIGN_IN = Duration.ofSeconds(10);

    private final ServerWebSocket socket;
    private final StreamRoutes routes;
    private final Map<String, Subscription> subscriptions = new LinkedHashMap<>();

    SocketStream(RoutingContext exchange, ServerWebSocket socket, StreamRoutes routes) {
        super(exchange, routes.registry, routes.auth);
        this.socket = socket;
        this.routes = routes;
    }

    private record Subscription(Event.Channel channel, Predicate<ObjectNode> filter) {}

    void open() {
        registry.join(this);
        socket.setWriteQueueMaxSize(BUFFER_BYTES);
        socket.closeHandler(done -> closed());
        socket.exceptionHandler(failure -> {
            if (!socket.isClosed()) {
                refuse(new ApiError(
                        ErrorCode.INVALID_BODY,
                        "The message cannot be read",
                        Texts.clip(String.valueOf(failure.getMessage()), 200)));
            }
        });
        socket.binaryMessageHandler(
                bytes -> refuse(new ApiError(ErrorCode.INVALID_BODY, "The message is binary", "Send JSON as text")));
        // One at a time, so that a subscription may follow its sign-in without waiting.
        socket.textMessageHandler(text -> {
            socket.pause();
            Uni.createFrom()
                    .deferred(() -> handle(Json.parseOrMissing(text)))
                    .emitOn(this::onLoop)
                    .onTermination()
                    .invoke(socket::resume)
                    .subscribe()
                    .with(this::send, this::refuse);
        });
        loop.owner().setTimer(TIME_TO_SIGN_IN.toMillis(), late -> {
            if (rights().isEmpty()) {
                end("UNAUTHORIZED", "A key is needed: send {\"action\": \"authenticate\", \"token\": KEY}");
            }
        });
    }

    private Uni<ObjectNode> handle(JsonNode message) {
        if (!message.isObject()) {
            throw new ApiError(
                    ErrorCode.INVALID_BODY,
                    "The message must be one JSON object",
                    "Such as {\"action\": \"subscribe\", \"channel\": \"traces\"}");
        }
        Parameters given = Parameters.of(Map.of(), message);
        String action = given.choice("action", "authenticate", "auth", "subscribe", "unsubscribe", "ping")
                .orElse("authenticate");
        Optional<String> token = given.text("token").filter(any -> rights().isEmpty());
        Uni<?> signIn = token.isEmpty()
                ? Uni.createFrom().voidItem()
                : auth.admit(exchange, token.get())
                        .onItemOrFailure()
                        .invoke((caller, failure) -> routes.audit.record(exchange, failure == null ? 200 : 401))
                        .invoke(caller -> signedIn(caller, token.get()));
        return signIn.chain(() -> {
            Rights rights = rights().orElseThrow(() -> new AccessDenied(AccessDenied.Why.UNKNOWN, "A key is needed"));
            return switch (action) {
                case "subscribe" -> subscribe(given, rights);
                case "unsubscribe" -> Uni.createFrom().item(unsubscribe(given));
                case "ping" -> Uni.createFrom().item(message("pong"));
                default -> {
                    given.required("token");
                    yield Uni.createFrom().item(message("authenticated"));
                }
            };
        });
    }

    private Uni<ObjectNode> subscribe(Parameters given, Rights rights) {
        Event.Channel channel = Names.of(
                given.required("channel"), List.of(Event.Channel.TRACES, Event.Channel.ALERTS), "channel", "channel");
        rights.require(channel == Event.Channel.TRACES ? Grant.READ_TRACES : Grant.READ_COSTS);
        Predicate<ObjectNode> filter = given.nested("filters", filters -> EventFilter.of(channel, filters, rights));
        given.refuseOthers();
        if (subscriptions.size() >= MAX_SUBSCRIPTIONS) {
            throw new ApiError(
                    ErrorCode.CONFLICT,
                    "There are as many subscriptions as the limit of " + MAX_SUBSCRIPTIONS,
                    "End one first");
        }
        return routes.follower.following().emitOn(this::onLoop).map(ready -> {
            String id = "sub_" + Ids.hex(ThreadLocalRandom.current().nextLong());
            subscriptions.put(id, new Subscription(channel, filter));
            return message("subscription_confirmed")
                    .put("channel", name(channel))
                    .put("subscription_id", id);
        });
    }

    private ObjectNode unsubscribe(Parameters given) {
        String id = given.required("subscription_id");
        if (subscriptions.remove(id) == null) {
            throw ApiError.unknown("subscription", id, String.join(", ", subscriptions.keySet()), "subscription_id");
        }
        return message("unsubscribed").put("subscription_id", id);
    }

    @Override
    void offer(Event event, Rights rights) {
        subscriptions.forEach((id, wanted) -> {
            if (wanted.channel() == event.channel && wanted.filter().test(event.data)) {
                event.dataFor(rights)
                        .ifPresent(data -> socket.writeTextMessage(
                                "{\"type\":\"" + event.type + "\",\"channel\":\"" + name(event.channel)
                                        + "\",\"subscription_id\":\"" + id + "\",\"data\":" + data + "}"));
            }
        });
    }

    @Override
    boolean isBehind() {
        return !socket.isClosed() && socket.writeQueueFull();
    }

    @Override
    void heartbeat() {
        send(message("heartbeat").put("timestamp", Instant.now().toString()));
    }

    @Override
    void farewell(String code, String reason) {
        socket.writeTextMessage(
                message("error").put("code", code).put("message", reason).toString());
        socket.close(
                switch (code) {
                    case "SHUTTING_DOWN" -> (short) 1001;
                    case "UNAUTHORIZED" -> (short) 1008;
                    default -> (short) 1013;
                },
                code + ": " + Texts.clip(reason, 90));
    }

    private void refuse(Throwable failure) {
        ApiError error = routes.errors.explain(exchange, failure);
        if (error.code() == ErrorCode.UNAUTHORIZED) {
            end(error.code().name(), String.valueOf(error.getMessage()));
        } else {
            send(message("error").put("code", error.code().name()).put("message", error.sentences()));
        }
    }

    private void send(ObjectNode message) {
        if (mayWrite()) {
            socket.writeTextMessage(message.toString());
        }
    }

    private static ObjectNode message(String type) {
        return Json.object().put("type", type);
    }

    private static String name(Event.Channel channel) {
        return channel.name().toLowerCase(Locale.ROOT);
    }
}
