package io.spanledger.query.binding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.spanledger.query.request.WholeBody;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a caller sent, in whichever transport.
 *
 * @param routeValues the value of each member that is in the path or in a header, by the member's name
 * @param body a JSON object, or the missing node; for a {@link WholeBody}, also an array, a binary node, or a
 *     POJO node with the error of a patch that cannot be read
 * @param now the time from which relative times count
 */
public record RequestInput(
        Map<String, String> routeValues,
        Map<String, List<String>> query,
        JsonNode body,
        Instant now,
        DimensionNames dimensions) {
    /** For a request that can name no own dimension. */
    public RequestInput(Map<String, String> routeValues, Map<String, List<String>> query, JsonNode body, Instant now) {
        this(routeValues, query, body, now, DimensionNames.NONE);
    }

    public RequestInput knowing(DimensionNames names) {
        return new RequestInput(routeValues, query, body, now, names);
    }

    public static RequestInput ofJson(JsonNode body, Instant now) {
        return new RequestInput(Map.of(), Map.of(), body, now);
    }

    public static RequestInput ofQuery(Map<String, List<String>> query) {
        return new RequestInput(Map.of(), query, MissingNode.getInstance(), Instant.now());
    }
}
