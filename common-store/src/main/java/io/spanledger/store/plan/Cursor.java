package io.spanledger.store.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The place of a row in an order: its value for each key. The next page starts after it, whatever was added since. */
public record Cursor(List<Optional<?>> values) {
    /** Empty unless the text is a cursor of this order. */
    public static Optional<Cursor> decode(String text, List<Sort> order) {
        JsonNode json;
        try {
            json = Json.parseOrMissing(new String(Base64.getUrlDecoder().decode(text), UTF_8));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        JsonNode sent = json.path(0);
        if (!sent.isArray()
                || sent.size() != order.size()
                || !json.path(1).asText().equals(check(Json.storable(sent), order))) {
            return Optional.empty();
        }
        List<Optional<?>> values = new ArrayList<>();
        for (int i = 0; i < order.size(); i++) {
            Optional<?> value = order.get(i).field().type().fromJson(sent.get(i));
            if (value.isEmpty()
                    && !(sent.get(i).isNull() && order.get(i).field().nullable())) {
                return Optional.empty();
            }
            values.add(value);
        }
        return Optional.of(new Cursor(values));
    }

    public static String encode(List<JsonNode> row, List<Sort> order) {
        ArrayNode values = Json.array();
        row.forEach(value -> values.add(value.isNull() ? null : value.asText()));
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Json.array()
                        .add(values)
                        .add(check(values, order))
                        .toString()
                        .getBytes(UTF_8));
    }

    /** Tells a damaged cursor, and one of another order, from a good one. */
    private static String check(JsonNode values, List<Sort> order) {
        String keys = order.stream()
                .map(sort -> sort.field().sql() + sort.field().key() + sort.descending())
                .collect(joining());
        return Ids.hex(Digests.id((values + keys).getBytes(UTF_8))).substring(0, 8);
    }
}
