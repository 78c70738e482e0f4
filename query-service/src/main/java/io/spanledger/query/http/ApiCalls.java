package io.spanledger.query.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.binding.JsonBodies;
import io.spanledger.query.binding.RequestInput;
import io.spanledger.query.binding.RequestMember;
import io.spanledger.query.binding.RequestReader;
import io.spanledger.query.binding.RequestShape;
import io.spanledger.query.request.InHeader;
import io.spanledger.query.request.InPath;
import io.spanledger.store.access.Rights;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.MessageBodyReader;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Makes the {@link ApiCall} of a route, once its caller is known to have the permission for it. */
@Singleton
public class ApiCalls {
    private static final String CALL = "spanledger.call";

    /** Quarkus makes its request filters before it has read the settings. */
    private final Provider<QuerySettings> settings;

    ApiCalls(Provider<QuerySettings> settings) {
        this.settings = settings;
    }

    /** The request record of a resource method. Empty if the method takes no {@link ApiCall}. */
    public static Optional<Class<? extends Record>> requestType(Method route) {
        for (Type parameter : route.getGenericParameterTypes()) {
            if (parameter instanceof ParameterizedType call && call.getRawType() == ApiCall.class) {
                return Optional.of(((Class<?>) call.getActualTypeArguments()[0]).asSubclass(Record.class));
            }
        }
        return Optional.empty();
    }

    /** A caller without the permission, or who names another's project in the URL, is refused before anything is read. */
    @ServerRequestFilter
    void prepare(ResourceInfo route, ContainerRequestContext http, RoutingContext exchange) {
        Stopwatch stopwatch = new Stopwatch();
        Rights rights = ExchangeState.caller(exchange).orElseThrow().rights();
        Class<? extends Record> type = requestType(route.getResourceMethod()).orElse(null);
        if (type == null) {
            return;
        }
        RequestShape shape = RequestShape.of(type);
        shape.requirePermission(rights);
        UriInfo uri = http.getUriInfo();
        projectsIn(uri, shape).forEach(rights::requireProject);
        projectsInHeaders(http, shape).forEach(rights::requireProject);

        JsonNode body =
                JsonBodies.read(shape, http::getEntityStream, settings.get().maxBodyBytes());
        if (uri.getQueryParameters().getFirst("project_id") == null) {
            ExchangeState.concerns(exchange, body.path("project_id").textValue());
        }
        RequestInput input = new RequestInput(routeValues(shape, http), uri.getQueryParameters(), body, Instant.now());
        exchange.put(CALL, new ApiCall<>(exchange, uri, RequestReader.bind(type, input), stopwatch));
    }

    /** Hands the call to the resource method, as the entity of its request. */
    @jakarta.ws.rs.ext.Provider
    public static class Entity implements MessageBodyReader<ApiCall<?>> {
        private final RoutingContext exchange;

        Entity(RoutingContext exchange) {
            this.exchange = exchange;
        }

        @Override
        public boolean isReadable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
            return type == ApiCall.class;
        }

        @Override
        public ApiCall<?> readFrom(
                Class<ApiCall<?>> type,
                Type genericType,
                Annotation[] annotations,
                MediaType mediaType,
                MultivaluedMap<String, String> headers,
                InputStream body) {
            return requireNonNull(exchange.get(CALL));
        }
    }

    private static Stream<String> projectsIn(UriInfo uri, RequestShape shape) {
        Stream<String> inPath = shape.members().stream()
                .filter(member -> member.has(InPath.class)
                        && member.component().getAnnotation(InPath.class).isProject())
                .map(member -> uri.getPathParameters().getFirst(member.name()));
        return Stream.concat(inPath, uri.getQueryParameters().getOrDefault("project_id", List.of()).stream())
                .filter(id -> !id.isEmpty());
    }

    private static Stream<String> projectsInHeaders(ContainerRequestContext http, RequestShape shape) {
        return shape.members().stream()
                .map(member -> member.component().getAnnotation(InHeader.class))
                .filter(header -> header != null && header.checkedFirst())
                .flatMap(header -> Stream.ofNullable(http.getHeaders().getFirst(header.value())));
    }

    private static Map<String, String> routeValues(RequestShape shape, ContainerRequestContext http) {
        Map<String, String> values = new HashMap<>();
        for (RequestMember member : shape.members()) {
            String value = switch (member.place()) {
                case PATH -> http.getUriInfo().getPathParameters().getFirst(member.name());
                case HEADER ->
                    http.getHeaders()
                            .getFirst(member.component()
                                    .getAnnotation(InHeader.class)
                                    .value());
                default -> null;
            };
            if (value != null) {
                values.put(member.name(), value);
            }
        }
        return values;
    }
}
