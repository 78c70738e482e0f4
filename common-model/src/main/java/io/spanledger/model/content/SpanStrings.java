package io.spanledger.model.content;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.ArrayValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.common.v1.KeyValueList;
import io.opentelemetry.proto.trace.v1.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rewrites every string value of a span: in its attributes at any depth, its events, its links and its status. */
final class SpanStrings {
    interface Rewriter {
        /**
         * Gives the new value of one string.
         *
         * @param event the name of the event that the attribute belongs to, if it does
         * @param key the attribute
         * @param member the innermost key: the attribute's again, unless its value is structured
         */
        String rewrite(@Nullable String event, String key, String member, String value);
    }

    private SpanStrings() {}

    static Span rewrite(Span span, Rewriter rewriter) {
        Span.Builder copy = span.toBuilder().clearAttributes().clearEvents().clearLinks();
        copy.addAllAttributes(attributes(span.getAttributesList(), null, rewriter));
        for (Span.Event event : span.getEventsList()) {
            copy.addEvents(event.toBuilder()
                    .clearAttributes()
                    .addAllAttributes(attributes(event.getAttributesList(), event.getName(), rewriter)));
        }
        for (Span.Link link : span.getLinksList()) {
            copy.addLinks(link.toBuilder()
                    .clearAttributes()
                    .addAllAttributes(attributes(link.getAttributesList(), null, rewriter)));
        }
        String message = span.getStatus().getMessage();
        if (!message.isEmpty()) {
            copy.setStatus(span.getStatus().toBuilder().setMessage(rewriter.rewrite(null, "", "", message)));
        }
        return copy.build();
    }

    static void forEach(Span span, Consumer<String> action) {
        forEach(span.getAttributesList(), action);
        span.getEventsList().forEach(event -> forEach(event.getAttributesList(), action));
        span.getLinksList().forEach(link -> forEach(link.getAttributesList(), action));
        action.accept(span.getStatus().getMessage());
    }

    private static void forEach(List<KeyValue> attributes, Consumer<String> action) {
        attributes.forEach(attribute -> forEach(attribute.getValue(), action));
    }

    private static void forEach(AnyValue value, Consumer<String> action) {
        switch (value.getValueCase()) {
            case STRING_VALUE -> action.accept(value.getStringValue());
            case ARRAY_VALUE -> value.getArrayValue().getValuesList().forEach(item -> forEach(item, action));
            case KVLIST_VALUE -> forEach(value.getKvlistValue().getValuesList(), action);
            default -> {}
        }
    }

    private static List<KeyValue> attributes(List<KeyValue> attributes, @Nullable String event, Rewriter rewriter) {
        List<KeyValue> rewritten = new ArrayList<>(attributes.size());
        for (KeyValue attribute : attributes) {
            rewritten.add(pair(attribute, (member, text) -> rewriter.rewrite(event, attribute.getKey(), member, text)));
        }
        return rewritten;
    }

    private static KeyValue pair(KeyValue pair, BiFunction<String, String, String> rewriter) {
        AnyValue value = value(pair.getValue(), pair.getKey(), rewriter);
        return value.equals(pair.getValue())
                ? pair
                : pair.toBuilder().setValue(value).build();
    }

    private static AnyValue value(AnyValue value, String member, BiFunction<String, String, String> rewriter) {
        return switch (value.getValueCase()) {
            case STRING_VALUE -> {
                String text = rewriter.apply(member, value.getStringValue());
                yield text.equals(value.getStringValue())
                        ? value
                        : AnyValue.newBuilder().setStringValue(text).build();
            }
            case ARRAY_VALUE -> {
                ArrayValue.Builder array = ArrayValue.newBuilder();
                value.getArrayValue().getValuesList().forEach(item -> array.addValues(value(item, member, rewriter)));
                yield AnyValue.newBuilder().setArrayValue(array).build();
            }
            case KVLIST_VALUE -> {
                KeyValueList.Builder list = KeyValueList.newBuilder();
                value.getKvlistValue().getValuesList().forEach(item -> list.addValues(pair(item, rewriter)));
                yield AnyValue.newBuilder().setKvlistValue(list).build();
            }
            default -> value;
        };
    }
}
