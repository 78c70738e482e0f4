package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Replaces a value that a release got wrong, so that the recording itself never changes.
 *
 * @param exchanges the numbers of the exchanges
 * @param path a JSON pointer into the response, such as {@code /status} or {@code /body/data/0/name}
 * @param value the right value; if it is omitted, the member is no longer expected
 * @param insert whether the value is a further element of a list, which goes before the one at the path
 */
record Correction(List<Integer> exchanges, String path, JsonNode value, boolean insert, String reason) {
    static List<Correction> read(Path file) throws IOException {
        return parse(Json.MAPPER.readTree(file.toFile()));
    }

    static List<Correction> parse(JsonNode list) {
        return list.valueStream()
                .map(entry -> new Correction(
                        entry.required("exchanges")
                                .valueStream()
                                .map(JsonNode::intValue)
                                .toList(),
                        entry.required("path").asText(),
                        entry.path("value"),
                        entry.path("insert").asBoolean(),
                        entry.required("reason").asText()))
                .toList();
    }

    /** Changes the responses in place, and throws if there is nothing to change. */
    void applyTo(List<Exchange> recording) {
        if (exchanges.isEmpty() || reason.isBlank()) {
            throw new IllegalArgumentException("The correction of " + path + " needs exchanges and a reason");
        }
        JsonPointer pointer = JsonPointer.compile(path);
        for (int number : exchanges) {
            JsonNode response = recording.stream()
                    .filter(exchange -> exchange.number() == number)
                    .map(Exchange::response)
                    .filter(recorded -> !recorded.at(pointer).isMissingNode()
                            && !recorded.at(pointer).equals(value))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "The correction of " + path + " in exchange " + number + " does not apply: " + reason));
            replace(response.at(pointer.head()), pointer.last());
        }
    }

    private void replace(JsonNode parent, JsonPointer step) {
        if (parent instanceof ArrayNode list && value.isMissingNode()) {
            list.remove(step.getMatchingIndex());
        } else if (parent instanceof ArrayNode list && insert) {
            list.insert(step.getMatchingIndex(), value.deepCopy());
        } else if (parent instanceof ArrayNode list) {
            list.set(step.getMatchingIndex(), value.deepCopy());
        } else if (value.isMissingNode()) {
            ((ObjectNode) parent).remove(step.getMatchingProperty());
        } else {
            ((ObjectNode) parent).set(step.getMatchingProperty(), value.deepCopy());
        }
    }
}
