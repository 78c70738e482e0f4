package io.spanledger.query.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Something to tell those who may hear it. Each of its two forms is written once for all of them. */
final class Event {
    final Channel channel;
    final String type;
    final ObjectNode data;

    private final Map<Boolean, String> texts = new ConcurrentHashMap<>();

    /** The channel of spans is that of the server-sent events. */
    enum Channel {
        TRACES,
        ALERTS,
        SPANS
    }

    Event(Channel channel, String type, ObjectNode data) {
        this.channel = channel;
        this.type = type;
        this.data = data;
    }

    /** Null for an alert about all projects. */
    @Nullable
    String project() {
        return data.path("project_id").textValue();
    }

    /** Empty unless the rights let it through. */
    Optional<String> dataFor(Rights rights) {
        boolean cost = rights.sees(HiddenData.COST);
        if (!rights.reaches(project()) || (channel == Channel.ALERTS && !cost)) {
            return Optional.empty();
        }
        return Optional.of(texts.computeIfAbsent(
                cost || !data.has("cost"),
                whole ->
                        Json.text(whole ? data : data.deepCopy().putNull("cost").putNull("unpriced_calls"))));
    }
}
