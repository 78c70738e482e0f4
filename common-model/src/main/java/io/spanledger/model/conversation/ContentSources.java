package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that may hold a span's input or output, from its attributes, its events and its log records. */
final class ContentSources {
    private final List<ContentKey> keys;
    private final List<Attributes> attributes = new ArrayList<>();
    private final ArrayNode messageEvents = Json.array();
    private final ArrayNode choiceEvents = Json.array();
    private final List<JsonNode> logBodies = new ArrayList<>();

    private final Map<String, StoredList.Value> lists;
    private final @Nullable ItemCache items;

    ContentSources(SentSpan span, List<ContentKey> keys, List<LogRecord> logs) {
        this(span, keys, logs, Map.of(), null);
    }

    ContentSources(
            SentSpan span,
            List<ContentKey> keys,
            List<LogRecord> logs,
            Map<String, StoredList.Value> lists,
            @Nullable ItemCache items) {
        this.lists = lists;
        this.items = items;
        // A log record may follow OpenTelemetry's conventions even if its span does not.
        this.keys = logs.isEmpty()
                ? keys
                : Stream.concat(keys.stream(), Dialects.logContentKeys().stream())
                        .distinct()
                        .toList();
        attributes.add(span.attributes());
        for (Span.Event event : span.span().getEventsList()) {
            attributes.add(new Attributes(event.getAttributesList()));
            addEvent(event.getName(), role -> message(event, role));
        }
        // An SDK may send the same events both ways.
        boolean hasEvents = !messageEvents.isEmpty() || !choiceEvents.isEmpty();
        for (LogRecord log : logs) {
            attributes.add(new Attributes(log.getAttributesList()));
            JsonNode body = JsonShapes.parseEmbedded(Values.toJson(log.getBody()));
            logBodies.add(body);
            if (!hasEvents) {
                addEvent(Logs.eventName(log), role -> message(body, role));
            }
        }
    }

    /** Best first. */
    List<JsonNode> values(Side side, ValueType valueType) {
        return values(side, valueType, false).distinct().toList();
    }

    /** The same for a reader that parses them, to which it is all one if a JSON text has been parsed already. */
    List<JsonNode> valuesToParse(Side side, ValueType valueType) {
        return values(side, valueType, true).toList();
    }

    private Stream<JsonNode> values(Side side, ValueType valueType, boolean parsed) {
        List<JsonNode> values = new ArrayList<>();
        for (ContentKey key : keys) {
            if (key.side() == side && key.valueType() == valueType) {
                switch (key.form()) {
                    case ATTRIBUTE -> addAttributes(key.name(), parsed, values);
                    case FLATTENED ->
                        values.add(
                                items == null
                                        ? FlattenedAttributes.list(attributes.get(0), key.name())
                                        : FlattenedAttributes.list(attributes.get(0), key.name(), items));
                    case EVENT -> values.add(side == Side.INPUT ? messageEvents : choiceEvents);
                }
            }
        }
        if (valueType == ValueType.MESSAGES) {
            logBodies.forEach(body -> values.add(
                    relocated(body.path(side == Side.INPUT ? "input" : "output").path("messages"))));
        }
        return values.stream().filter(value -> !JsonShapes.isBlank(value));
    }

    private void addAttributes(String key, boolean parsed, List<JsonNode> values) {
        for (int i = 0; i < attributes.size(); i++) {
            AnyValue value = attributes.get(i).asMap().get(key);
            // A value that is hidden has been removed from the span.
            StoredList.Value list = i == 0 && value != null && value.hasStringValue() ? lists.get(key) : null;
            if (list != null) {
                JsonNode tree = parsed ? list.parsed() : null;
                values.add(tree != null ? tree : TextNode.valueOf(list.whole().get()));
            } else if (value != null) {
                values.add(Values.toJson(value));
            }
        }
    }

    private void addEvent(String name, Function<Role, JsonNode> message) {
        Role role = name.startsWith("gen_ai.") ? Role.of(name) : null;
        if (role != null) {
            (name.equals("gen_ai.choice") ? choiceEvents : messageEvents).add(message.apply(role));
        }
    }

    private JsonNode message(Span.Event event, Role role) {
        Supplier<JsonNode> message = () -> {
            ObjectNode members = Values.toJson(event.getAttributesList());
            JsonNode inner = JsonShapes.parseEmbedded(members.path("gen_ai.event.content"));
            return message(inner.isObject() ? inner : members, role);
        };
        if (items == null) {
            return message.get();
        }
        List<Object> source = new ArrayList<>(List.of(role));
        for (KeyValue attribute : event.getAttributesList()) {
            source.add(attribute.getKey());
            source.add(ItemCache.sourceOf(attribute.getValue()));
        }
        return items.get(source, message);
    }

    private static JsonNode message(JsonNode body, Role role) {
        ObjectNode message = body instanceof ObjectNode object
                ? Json.object().setAll(object)
                : Json.object().set("content", body);
        // A choice holds a message, or else is one.
        JsonNode inner = JsonShapes.parseEmbedded(message.path("message"));
        if (inner instanceof ObjectNode members
                && (inner.has("content") || inner.has("tool_calls") || inner.has("role") || inner.isEmpty())) {
            message.remove("message");
            message.setAll(members);
        } else if (message.has("message")) {
            message.set("content", message.remove("message"));
        }
        message.putIfAbsent("role", TextNode.valueOf(role.key()));
        return message;
    }

    /** Amazon's AgentCore moves a span's values into a log record, each as the content of a made-up message. */
    private static JsonNode relocated(JsonNode messages) {
        ArrayNode real = Json.array();
        for (JsonNode message : messages) {
            JsonNode content = JsonShapes.parseEmbedded(message.path("content"));
            boolean isState = content.has("kwargs")
                    && !new MessageReader(Role.USER).read(content).isEmpty();
            real.add(isState ? content : message);
        }
        return real;
    }
}
