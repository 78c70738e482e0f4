package io.spanledger.query.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the filters of a subscription. */
final class EventFilter {
    private EventFilter() {}

    static Predicate<ObjectNode> of(Event.Channel channel, Parameters given, Rights rights) {
        List<Predicate<ObjectNode>> all = new ArrayList<>();
        given.alternatives("project_id").ifPresent(ids -> ids.forEach(rights::requireProject));
        for (String name : switch (channel) {
            case TRACES ->
                List.of(
                        "project_id",
                        "trace_id",
                        "name",
                        "status",
                        "provider",
                        "model",
                        "user_id",
                        "session_id",
                        "environment",
                        "team",
                        "department");
            case ALERTS -> List.of("project_id", "kind", "budget_id", "monitor_id", "subject");
            case SPANS -> List.of("trace_id", "span_id", "session_id", "user_id");
        }) {
            // Any call of a trace may have the model or the provider.
            given.alternatives(name)
                    .map(Set::copyOf)
                    .ifPresent(wanted ->
                            all.add(data -> wanted.contains(data.path(name).asText(""))
                                    || data.path(name + "s")
                                            .valueStream()
                                            .map(JsonNode::asText)
                                            .anyMatch(wanted::contains)));
        }
        if (channel == Event.Channel.TRACES) {
            given.alternatives("tags")
                    .ifPresent(wanted -> all.add(data -> data.path("tags")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList()
                            .containsAll(wanted)));
            Map.of("cost", "cost", "duration", "duration_ms")
                    .forEach((name, member) -> Map.of("min_", 1, "max_", -1)
                            .forEach((bound, sign) -> given.decimal(bound + name)
                                    .ifPresent(limit -> {
                                        if (name.equals("cost")) {
                                            rights.requireSight(HiddenData.COST);
                                        }
                                        all.add(data -> sign
                                                        * data.path(member)
                                                                .decimalValue()
                                                                .compareTo(limit)
                                                >= 0);
                                    })));
        }
        return data -> all.stream().allMatch(condition -> condition.test(data));
    }
}
