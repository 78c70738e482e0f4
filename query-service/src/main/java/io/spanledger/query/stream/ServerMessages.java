package io.spanledger.query.stream;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;

/** What the server sends over a WebSocket. */
final class ServerMessages {
    private ServerMessages() {}

    record Acknowledgement(String type) {
        static final Acknowledgement AUTHENTICATED = new Acknowledgement("authenticated");
        static final Acknowledgement PONG = new Acknowledgement("pong");
    }

    record Subscribed(String type, Channel channel, String subscriptionId) {
        Subscribed(Channel channel, String subscriptionId) {
            this("subscription_confirmed", channel, subscriptionId);
        }
    }

    record Unsubscribed(String type, String subscriptionId) {
        Unsubscribed(String subscriptionId) {
            this("unsubscribed", subscriptionId);
        }
    }

    record Heartbeat(String type, Instant timestamp) {
        Heartbeat(Instant timestamp) {
            this("heartbeat", timestamp);
        }
    }

    record ErrorMessage(String type, @JsonUnwrapped StreamError error) {
        ErrorMessage(StreamError error) {
            this("error", error);
        }
    }

    /** Its data is JSON that was rendered once for all subscribers. */
    record EventMessage(
            Event.Type type,
            Channel channel,
            String subscriptionId,
            @JsonRawValue String data) {}
}
