package io.spanledger.model.privacy;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Redacts every string of an OTLP message. It goes by the message's descriptor, so that no field can be forgotten, and
 * drops the fields that the descriptor does not know. Its depth is that of the message, which the receiver limits.
 */
record MessageRedactor(TextRedactor texts, Exemption exemption) {

    /** Says which values stay as they are. */
    interface Exemption {
        Exemption NOTHING = (event, key) -> false;

        boolean test(@Nullable String event, String key);
    }

    @SuppressWarnings("unchecked") // A message's builder makes messages of its type.
    <M extends Message> M redact(M message, @Nullable String event) {
        String within = message instanceof Span.Event named ? named.getName() : event;
        Message.Builder copy = message.toBuilder().setUnknownFields(UnknownFieldSet.getDefaultInstance());
        for (Map.Entry<FieldDescriptor, Object> entry : message.getAllFields().entrySet()) {
            FieldDescriptor field = entry.getKey();
            if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                    || field.getJavaType() == FieldDescriptor.JavaType.STRING) {
                copy.setField(
                        field,
                        entry.getValue() instanceof List<?> items
                                ? items.stream()
                                        .map(item -> field(field, item, within))
                                        .toList()
                                : field(field, entry.getValue(), within));
            }
        }
        return (M) copy.build();
    }

    private Object field(FieldDescriptor field, Object value, @Nullable String event) {
        if (value instanceof KeyValue attribute) {
            return exemption.test(event, attribute.getKey()) ? attribute : pair(attribute);
        }
        if (value instanceof AnyValue body) {
            return exemption.test(event, field.getName()) ? body : value(body, FieldSensitivity.TEXT);
        }
        return value instanceof Message inner
                ? redact(inner, event)
                : texts.text((String) value, FieldSensitivity.of(field.getName()));
    }

    private KeyValue pair(KeyValue pair) {
        KeyValue.Builder copy = pair.toBuilder()
                .setUnknownFields(UnknownFieldSet.getDefaultInstance())
                .setKey(texts.text(pair.getKey(), FieldSensitivity.ID));
        if (pair.hasValue()) {
            copy.setValue(new MessageRedactor(texts.forName(pair.getKey()), exemption)
                    .value(pair.getValue(), FieldSensitivity.of(pair.getKey())));
        }
        return copy.build();
    }

    private AnyValue value(AnyValue value, FieldSensitivity sensitivity) {
        AnyValue.Builder copy = value.toBuilder().setUnknownFields(UnknownFieldSet.getDefaultInstance());
        switch (value.getValueCase()) {
            case STRING_VALUE -> copy.setStringValue(texts.text(value.getStringValue(), sensitivity));
            case INT_VALUE -> {
                String redacted = texts.number(Long.toString(value.getIntValue()), sensitivity);
                if (redacted != null) {
                    copy.setStringValue(redacted);
                }
            }
            case BYTES_VALUE -> {
                if (value.getBytesValue().isValidUtf8()) {
                    copy.setBytesValue(ByteString.copyFromUtf8(
                            texts.text(value.getBytesValue().toStringUtf8(), sensitivity)));
                }
            }
            case ARRAY_VALUE -> {
                var array = copy.clearArrayValue().getArrayValueBuilder();
                value.getArrayValue().getValuesList().forEach(item -> array.addValues(value(item, sensitivity)));
            }
            case KVLIST_VALUE -> {
                var list = copy.clearKvlistValue().getKvlistValueBuilder();
                value.getKvlistValue().getValuesList().forEach(item -> list.addValues(pair(item)));
            }
            default -> {}
        }
        return copy.build();
    }
}
