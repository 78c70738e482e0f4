package io.spanledger.query.reply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.cache.ConditionalRequest;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.error.FailureTranslator;
import io.spanledger.query.nativeapi.Envelope;
import io.spanledger.query.sideseat.SideSeatErrors;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The one place where a failure becomes a reply. */
@Singleton
public class ErrorReplies {
    private static final String REQUEST_ID = "spanledger.request";

    private final QuerySettings settings;

    ErrorReplies(QuerySettings settings) {
        this.settings = settings;
    }

    @ServerExceptionMapper
    Response reply(Throwable failure, RoutingContext request) {
        if (failure instanceof ConditionalRequest.NotModified) {
            return Response.notModified().build();
        }
        ApiError error = explain(request, failure);
        addHeaders(request, error);
        return Response.status(error.code().status())
                .type(MediaType.APPLICATION_JSON)
                .entity(shape(request.normalizedPath(), error, requestId(request)))
                .build();
    }

    /** For a route outside REST. */
    public void send(RoutingContext request, Throwable failure) {
        ApiError error = explain(request, failure);
        if (!request.response().headWritten() && !request.response().closed()) {
            addHeaders(request, error);
            request.request().resume();
            request.response()
                    .setStatusCode(error.code().status())
                    .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                    .end(shape(request.normalizedPath(), error, requestId(request))
                            .toString());
        }
    }

    public ApiError explain(RoutingContext request, Throwable failure) {
        return FailureTranslator.explain(failure, settings, requestId(request));
    }

    public static String requestId(RoutingContext request) {
        return (String) request.data()
                .computeIfAbsent(
                        REQUEST_ID,
                        first -> "req_" + Ids.hex(ThreadLocalRandom.current().nextLong()));
    }

    private static void addHeaders(RoutingContext request, ApiError error) {
        if (request.response().headWritten()) {
            return;
        }
        request.response().headers().remove("ETag");
        if (error.code() == ErrorCode.UNAUTHORIZED) {
            request.response().putHeader("WWW-Authenticate", "Bearer");
        } else if (error.code() == ErrorCode.SERVICE_UNAVAILABLE || error.code() == ErrorCode.RATE_LIMIT_EXCEEDED) {
            request.response().putHeader("Retry-After", "1");
        }
    }

    private static ObjectNode shape(String path, ApiError error, String requestId) {
        if (path.startsWith(SideSeatErrors.PREFIX)) {
            return SideSeatErrors.of(error);
        }
        if (path.startsWith("/api/") && !path.startsWith("/api/v1/")) {
            // Langfuse and LangWatch agree on this.
            return Json.object()
                    .put("message", error.sentences())
                    .put("error", error.code().name());
        }
        return Envelope.of(error, requestId);
    }
}
