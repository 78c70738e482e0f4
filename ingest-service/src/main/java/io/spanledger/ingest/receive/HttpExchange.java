package io.spanledger.ingest.receive;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.wire.Signal;
import io.spanledger.store.ingestion.RejectionReason;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** One OTLP/HTTP request, from its headers to its reply. All but the work on the body happens on its event loop. */
final class HttpExchange {
    /** How long a body may take to arrive, and how long the rest of a refused one is read and thrown away. */
    static final Duration BODY_TIME = Duration.ofSeconds(60);

    private final RoutingContext route;
    private final HttpServerRequest request;
    private final Context loop;
    private final MemoryBudget.Lease lease;
    private final Receiver receiver;
    private final RejectionRecorder rejections;
    private final ExportAttempt attempt;
    private final BodyBuffer body;
    private final OtlpEncoding format;
    private final long deadline;

    HttpExchange(RoutingContext route, MemoryBudget.Lease lease, Receiver receiver, RejectionRecorder rejections) {
        this.route = route;
        this.lease = lease;
        this.receiver = receiver;
        this.rejections = rejections;
        request = route.request().pause();
        attempt = new ExportAttempt(
                Signal.byKey(route.pathParam("signal")).orElse(null), request::getHeader, route.pathParam("project"));
        loop = route.vertx().getOrCreateContext();
        body = new BodyBuffer(lease);
        format = OtlpEncoding.ofHeader(request.getHeader(HttpHeaders.CONTENT_TYPE))
                .orElse(OtlpEncoding.JSON);
        deadline = route.vertx().setTimer(BODY_TIME.toMillis(), timer -> {
            lease.close();
            rejections.record(attempt, RejectionReason.INCOMPLETE_REQUEST);
            request.response().reset();
        });
        request.exceptionHandler(failure -> {
            if (!request.isEnded()) {
                rejections.record(attempt, RejectionReason.INCOMPLETE_REQUEST);
            }
            stopReading();
        });
    }

    void start(AdmissionControl admission, int maxRequestBytes) {
        try {
            Signal signal = checkHeaders(maxRequestBytes);
            Compression compression = Compression.ofHeader(request.getHeader(HttpHeaders.CONTENT_ENCODING));
            admission
                    .admit(attempt, request.remoteAddress().host())
                    .emitOn(task -> loop.runOnContext(ignored -> task.run()))
                    .subscribe()
                    .with(project -> read(project, signal, compression), this::reject);
        } catch (RequestRejected rejection) {
            reject(rejection);
        }
    }

    private Signal checkHeaders(int maxRequestBytes) {
        Signal signal = Optional.ofNullable(attempt.signal())
                .orElseThrow(() -> new RequestRejected(
                        RequestRejected.Kind.NOT_FOUND,
                        "This server takes only "
                                + Arrays.stream(Signal.values())
                                        .map(Signal::key)
                                        .collect(Collectors.joining(", "))
                                + " at /v1/{signal}."));
        if (!request.method().equals(HttpMethod.POST)) {
            request.response().putHeader(HttpHeaders.ALLOW, "POST");
            throw new RequestRejected(RequestRejected.Kind.WRONG_METHOD, "OTLP is sent with POST.");
        }
        String contentType = request.getHeader(HttpHeaders.CONTENT_TYPE);
        if (OtlpEncoding.ofHeader(contentType).isEmpty()) {
            throw new RequestRejected(
                    RequestRejected.Kind.UNSUPPORTED,
                    "Content-Type must be application/x-protobuf or application/json, and it is "
                            + requireNonNullElse(contentType, "missing") + ".");
        }
        BigDecimal length = Attributes.parseNumber(request.getHeader(HttpHeaders.CONTENT_LENGTH));
        if (length != null && length.compareTo(BigDecimal.valueOf(maxRequestBytes)) > 0) {
            throw RequestRejected.tooLarge(maxRequestBytes);
        }
        return signal;
    }

    private void read(String project, Signal signal, Compression compression) {
        lease.belongsTo(project);
        if ("100-continue".equalsIgnoreCase(request.getHeader(HttpHeaders.EXPECT))) {
            request.response().writeContinue();
        }
        request.handler(chunk -> {
            try {
                body.add(chunk);
            } catch (RequestRejected rejection) {
                reject(rejection);
            }
        });
        request.endHandler(end -> {
            MemoryBudget.Lease held = lease.transfer();
            stopReading();
            receiver.receive(
                            loop,
                            new Receiver.ReceivedRequest(project, signal, format, compression, body.size(), body::join),
                            held)
                    .onSuccess(result -> reply(200, format.encode(result, signal)))
                    .onFailure(this::reject);
        });
        request.resume();
    }

    private void reject(Throwable failure) {
        RequestRejected rejection = RequestRejected.of(failure);
        rejections.record(attempt, rejection.countedAs());
        lease.close();
        body.clear();
        if (request.isEnded()) {
            stopReading();
        } else {
            // Many clients read no reply until they have sent their whole body.
            request.handler(ignored -> {}).endHandler(end -> stopReading()).resume();
        }
        HttpServerResponse response = request.response();
        if (rejection.kind() == RequestRejected.Kind.TRY_LATER
                || rejection.kind() == RequestRejected.Kind.TOO_MANY_FAILURES) {
            response.putHeader("Retry-After", Long.toString(RequestRejected.RETRY_AFTER.toSeconds()));
        } else if (rejection.kind() == RequestRejected.Kind.UNAUTHENTICATED) {
            response.putHeader("WWW-Authenticate", "Bearer");
        }
        reply(rejection.kind().http, format.encode(rejection));
    }

    private void stopReading() {
        route.vertx().cancelTimer(deadline);
        lease.close();
    }

    private void reply(int status, byte[] message) {
        HttpServerResponse response = request.response();
        if (!response.closed()) {
            response.setStatusCode(status)
                    .putHeader(HttpHeaders.CONTENT_TYPE, format.contentType)
                    .end(Buffer.buffer(message));
        }
    }
}
