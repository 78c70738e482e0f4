package io.spanledger.model.wire;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a reader needs to know of a message's fields, by their numbers. It is faster to ask than the descriptor. */
final class MessageLayout {
    private static final Map<Descriptor, MessageLayout> KNOWN = new ConcurrentHashMap<>();

    private final @Nullable Slot[] slots;

    /**
     * One field.
     *
     * @param packable whether its values may also come together, behind one length
     * @param message the type of its value, if that is a message
     */
    record Slot(
            int number,
            int wireType,
            boolean packable,
            boolean string,
            @Nullable Descriptor message) {}

    private MessageLayout(Descriptor type) {
        slots = new Slot
                [1
                        + type.getFields().stream()
                                .mapToInt(FieldDescriptor::getNumber)
                                .max()
                                .orElse(0)];
        for (FieldDescriptor field : type.getFields()) {
            slots[field.getNumber()] = new Slot(
                    field.getNumber(),
                    field.getLiteType().getWireType(),
                    field.isPackable(),
                    field.getType() == FieldDescriptor.Type.STRING,
                    field.getType() == FieldDescriptor.Type.MESSAGE ? field.getMessageType() : null);
        }
    }

    static MessageLayout of(Descriptor type) {
        MessageLayout known = KNOWN.get(type);
        return known != null ? known : KNOWN.computeIfAbsent(type, MessageLayout::new);
    }

    /** Null if this version of OTLP does not know the field. */
    @Nullable
    Slot slot(int number) {
        return number < slots.length ? slots[number] : null;
    }
}
