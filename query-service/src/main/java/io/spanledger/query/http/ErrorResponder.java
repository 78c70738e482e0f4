package io.spanledger.query.http;

import io.spanledger.query.QuerySettings;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.error.FailureTranslator;
import io.spanledger.query.response.ApiJson;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The one place where a failure becomes an HTTP response. */
@Singleton
public class ErrorResponder {
    private final QuerySettings settings;

    ErrorResponder(QuerySettings settings) {
        this.settings = settings;
    }

    @ServerExceptionMapper
    Response respond(Throwable failure, RoutingContext exchange) {
        if (failure instanceof ConditionalRequest.NotModified) {
            return Response.notModified().build();
        }
        ApiError error = explain(exchange, failure);
        addHeaders(exchange, error);
        return Response.status(error.code().status())
                .type(MediaType.APPLICATION_JSON)
                .entity(body(exchange, error))
                .build();
    }

    /** For a route outside REST. */
    public void send(RoutingContext exchange, Throwable failure) {
        ApiError error = explain(exchange, failure);
        if (!exchange.response().headWritten() && !exchange.response().closed()) {
            addHeaders(exchange, error);
            exchange.request().resume();
            exchange.response()
                    .setStatusCode(error.code().status())
                    .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                    .end(ApiJson.text(body(exchange, error)));
        }
    }

    public ApiError explain(RoutingContext exchange, Throwable failure) {
        return FailureTranslator.explain(failure, settings, ExchangeState.requestId(exchange));
    }

    private static ErrorBody body(RoutingContext exchange, ApiError error) {
        return ErrorBody.of(exchange.normalizedPath(), error, ExchangeState.requestId(exchange));
    }

    private static void addHeaders(RoutingContext exchange, ApiError error) {
        if (exchange.response().headWritten()) {
            return;
        }
        exchange.response().headers().remove("ETag");
        if (error.code() == ErrorCode.UNAUTHORIZED) {
            exchange.response().putHeader("WWW-Authenticate", "Bearer");
        } else if (error.code() == ErrorCode.SERVICE_UNAVAILABLE || error.code() == ErrorCode.RATE_LIMIT_EXCEEDED) {
            exchange.response().putHeader("Retry-After", "1");
        }
    }
}
