package io.spanledger.query.stream;

/** Why the server ends a stream. The name is the {@code code} of the last message. */
enum CloseReason {
    UNAUTHORIZED(1008),
    SLOW_CONSUMER(1013),
    SERVICE_UNAVAILABLE(1013),
    SHUTTING_DOWN(1001);

    private final short socketStatus;

    CloseReason(int socketStatus) {
        this.socketStatus = (short) socketStatus;
    }

    /** The status of a WebSocket's close frame. */
    short socketStatus() {
        return socketStatus;
    }
}
