package io.spanledger.query.stream;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What the server sends over a stream. */
public final class ServerMessages {
    private ServerMessages() {}

    /** A message of the WebSocket. */
    public sealed interface SocketMessage {}

    record Acknowledgement(
            @Schema(enumeration = {"authenticated", "pong"}) String type) implements SocketMessage {
        static final Acknowledgement AUTHENTICATED = new Acknowledgement("authenticated");
        static final Acknowledgement PONG = new Acknowledgement("pong");
    }

    record Subscribed(
            @Schema(enumeration = "subscription_confirmed") String type, Channel channel, String subscriptionId)
            implements SocketMessage {
        Subscribed(Channel channel, String subscriptionId) {
            this("subscription_confirmed", channel, subscriptionId);
        }
    }

    record Unsubscribed(
            @Schema(enumeration = "unsubscribed") String type, String subscriptionId) implements SocketMessage {
        Unsubscribed(String subscriptionId) {
            this("unsubscribed", subscriptionId);
        }
    }

    record Heartbeat(@Schema(enumeration = "heartbeat") String type, Instant timestamp) implements SocketMessage {
        Heartbeat(Instant timestamp) {
            this("heartbeat", timestamp);
        }
    }

    record ErrorMessage(
            @Schema(enumeration = "error") String type,
            @JsonUnwrapped StreamError error) implements SocketMessage {
        ErrorMessage(StreamError error) {
            this("error", error);
        }
    }

    /** Its data is JSON that was rendered once for all subscribers. */
    record EventMessage(
            Event.Type type,
            Channel channel,
            String subscriptionId,

            @JsonRawValue
            @Schema(
                    description = "A trace, or an alert as GET /alerts lists it.",
                    anyOf = {TraceEvent.class, ObjectNode.class})
            String data)
            implements SocketMessage {}

    /** Describes the data that {@link TraceEvents} renders. */
    record TraceEvent(
            @JsonUnwrapped @FieldsOf(catalog = TraceFields.class, api = Api.STREAM)
            CatalogRow fields) {}

    /** Describes the data that {@link SpanEvents} renders. */
    @Schema(name = "StoredSpanEvent")
    public record SpanEvent(
            @JsonUnwrapped @FieldsOf(catalog = SpanFields.class, api = Api.STREAM)
            CatalogRow fields) {}
}
