package io.spanledger.ingest.receive;

import static java.util.Objects.requireNonNull;

import io.grpc.Status;
import io.micrometer.core.instrument.Metrics;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.store.access.AccessDenied;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;

/** A request is not taken. The message is for the sender. */
final class RequestRejected extends RuntimeException {
    static final Duration RETRY_AFTER = Duration.ofSeconds(1);

    private static final long serialVersionUID = 1;
    private static final Logger LOG = Logger.getLogger(RequestRejected.class);

    /** The statuses that OTLP prescribes. Exporters retry only 429 and 503. */
    enum Kind {
        MALFORMED(400, Status.Code.INVALID_ARGUMENT),
        UNAUTHENTICATED(401, Status.Code.UNAUTHENTICATED),
        FORBIDDEN(403, Status.Code.PERMISSION_DENIED),
        TOO_MANY_FAILURES(429, Status.Code.UNAVAILABLE),
        NOT_FOUND(404, Status.Code.NOT_FOUND),
        WRONG_METHOD(405, Status.Code.UNIMPLEMENTED),
        TOO_LARGE(413, Status.Code.RESOURCE_EXHAUSTED),
        UNSUPPORTED(415, Status.Code.INVALID_ARGUMENT),
        TRY_LATER(503, Status.Code.UNAVAILABLE);

        final int http;
        final Status.Code grpc;

        Kind(int http, Status.Code grpc) {
            this.http = http;
            this.grpc = grpc;
        }
    }

    private final Kind kind;
    private final String reason;

    RequestRejected(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
        Metrics.counter("spanledger.ingest.refused", "status", Integer.toString(kind.http))
                .increment();
    }

    /** Whatever is not the sender's fault is retryable, since an exporter drops what gets a 500. */
    static RequestRejected of(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause());
        }
        if (failure instanceof RequestRejected rejection) {
            return rejection;
        }
        if (failure instanceof AccessDenied denied) {
            return new RequestRejected(
                    switch (denied.reason()) {
                        case UNAUTHENTICATED -> Kind.UNAUTHENTICATED;
                        case FORBIDDEN -> Kind.FORBIDDEN;
                        case TOO_MANY_FAILURES -> Kind.TOO_MANY_FAILURES;
                        case UNAVAILABLE -> Kind.TRY_LATER;
                    },
                    denied.getMessage() + ".");
        }
        if (failure instanceof MalformedRequest) {
            return new RequestRejected(Kind.MALFORMED, requireNonNull(failure.getMessage()));
        }
        LOG.error("A request failed unexpectedly, and its sender was told to retry", failure);
        return new RequestRejected(Kind.TRY_LATER, "The server could not take the request. Try again.");
    }

    static RequestRejected tooLarge(int limit) {
        return new RequestRejected(
                Kind.TOO_LARGE,
                "The request is larger than the limit of " + limit + " bytes, which also holds after decompression.");
    }

    Kind kind() {
        return kind;
    }

    String reason() {
        return reason;
    }
}
