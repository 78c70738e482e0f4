package io.spanledger.query.openapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.stream.ServerMessages;
import io.spanledger.query.stream.StreamRequests;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import java.util.stream.Stream;

/** Describes the WebSocket and the server-sent events, which are plain Vert.x routes. */
final class StreamDescriptions {
    private static final String SOCKET = "/api/v1/stream";

    private StreamDescriptions() {}

    static Stream<Route> all() {
        return Stream.of(
                Route.get(
                        SOCKET,
                        "openStream",
                        "Export",
                        "Follow traces and alerts over a WebSocket",
                        StreamRequests.OpenSocket.class,
                        Map.of(
                                101,
                                Route.Response.json(
                                        "The WebSocket is open. The schema is that of the server's messages, and x-client-messages has the client's.",
                                        ResolvedType.of(ServerMessages.SocketMessage.class)))),
                Route.get(
                        "/api/v1/project/{project}/otel/sse",
                        "streamSpans",
                        "SideSeat",
                        "Follow spans as server-sent events",
                        StreamRequests.StreamSpans.class,
                        Map.of(
                                200,
                                new Route.Response(
                                        "An event named span for each span that is stored, with this data. An event named error, with a code and a message, ends the stream.",
                                        Map.of(
                                                MediaType.SERVER_SENT_EVENTS,
                                                ResolvedType.of(ServerMessages.SpanEvent.class))))));
    }

    /** OpenAPI has no place for what a client sends over a WebSocket, so an extension holds it. */
    static void addClientMessages(ObjectNode paths, RequestSchemas schemas) {
        if (paths.path(SOCKET).get("get") instanceof ObjectNode operation) {
            StreamRequests.socketMessages()
                    .forEach(message ->
                            operation.withArrayProperty("x-client-messages").add(schemas.ofBody(message)));
        }
    }
}
