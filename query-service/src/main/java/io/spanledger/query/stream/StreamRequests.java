package io.spanledger.query.stream;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.binding.RequestReader;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.KeepsCommas;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a client sends to open a stream, or over a WebSocket. */
public final class StreamRequests {
    static final StreamParameters OF_TRACES = new StreamParameters.OfTraces();
    static final StreamParameters OF_SPANS = new StreamParameters.OfSpans();

    private StreamRequests() {}

    /** The request for server-sent events. */
    @Needs(Grant.READ_TRACES)
    public record StreamSpans(
            @InPath(isProject = true) String project,

            @Schema(description = "It is checked against your projects. The path names the stream's project.")
            List<String> projectId,

            @MembersFrom(StreamParameters.OfSpans.class) Map<String, List<String>> fields) {
        Subscription subscription(Rights rights) {
            projectId.forEach(rights::requireProject);
            return Subscription.of(Channel.SPANS, List.of(project), OF_SPANS.filter(fields), rights);
        }
    }

    /** Describes the request that opens a WebSocket. */
    @Needs({})
    public record OpenSocket(
            @Schema(
                    description =
                            "A key or token, for a client that can set no header. It may also be sent in a message.")
            @Nullable
            String token) {}

    /** The records of the messages that a client sends over a WebSocket. */
    public static List<Class<? extends Record>> socketMessages() {
        return List.of(ClientMessage.class, Subscribe.class, Unsubscribe.class);
    }

    enum Action {
        AUTHENTICATE,
        AUTH,
        SUBSCRIBE,
        UNSUBSCRIBE,
        PING
    }

    /** What every message has. Any message may sign in. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record ClientMessage(
            @Default("authenticate") Action action,
            @Nullable String token) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Authenticate(String token) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    @Schema(description = "It is sent with the action unsubscribe.")
    record Unsubscribe(String subscriptionId) {}

    enum SocketChannel {
        TRACES,
        ALERTS
    }

    /** The channel says what the filters may have. */
    record Subscribe(
            @JsonUnwrapped ClientMessage message,
            SocketChannel channel,

            @Schema(anyOf = {TraceFilters.class, AlertFilters.class})
            JsonNode filters) {
        Subscription subscription(RequestReader reader, Rights rights) {
            if (channel == SocketChannel.TRACES) {
                rights.require(Grant.READ_TRACES);
                return reader.read(TraceFilters.class, filters, "filters").subscription(rights);
            }
            rights.require(Grant.READ_COSTS);
            return reader.read(AlertFilters.class, filters, "filters").subscription(rights);
        }
    }

    record TraceFilters(
            @KeepsCommas List<String> projectId,
            @JsonUnwrapped @Valid TimeRange range,
            @MembersFrom(StreamParameters.OfTraces.class) Map<String, List<String>> fields) {
        Subscription subscription(Rights rights) {
            return Subscription.of(
                    Channel.TRACES,
                    projectId,
                    Filter.all(range.on(TraceFields.START), OF_TRACES.filter(fields)),
                    rights);
        }
    }

    record AlertFilters(
            @KeepsCommas List<String> projectId,
            @MembersFrom(AlertEvents.Parameters.class) Map<String, List<String>> members) {
        Subscription subscription(Rights rights) {
            return Subscription.of(Channel.ALERTS, projectId, AlertEvents.filter(members), rights);
        }
    }
}
