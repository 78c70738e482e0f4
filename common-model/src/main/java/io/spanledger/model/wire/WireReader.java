package io.spanledger.model.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.WireFormat;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Steps through the fields of one protobuf message. What it returns shares the message's bytes. */
final class WireReader {
    /** The outermost message, to which all positions refer. */
    private final ByteString source;

    private final CodedInputStream in;
    private final Descriptor type;
    private final MessageLayout layout;
    private final int limit;
    private MessageLayout.@Nullable Slot field;
    private int start;
    private int valueStart;
    private int end;

    WireReader(ByteString message, Descriptor type) {
        this(message, message.newCodedInput(), type, 0, message.size());
    }

    private WireReader(ByteString source, CodedInputStream in, Descriptor type, int from, int limit) {
        this.source = source;
        this.in = in;
        this.type = type;
        this.limit = limit;
        layout = MessageLayout.of(type);
        end = from;
    }

    /** Moves to the next field, and says whether there is one. */
    boolean next() throws MalformedRequest {
        if (end == limit) {
            return false;
        }
        try {
            in.skipRawBytes(end - in.getTotalBytesRead());
            start = end;
            int tag = in.readTag();
            int wireType = WireFormat.getTagWireType(tag);
            field = layout.slot(WireFormat.getTagFieldNumber(tag));
            if (!fits(wireType)) {
                throw new MalformedRequest("Field " + WireFormat.getTagFieldNumber(tag) + " of a " + type.getName()
                        + " has the wrong type. The body is damaged, is not protobuf, or holds another signal.");
            }
            int length = 0;
            if (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                length = in.readRawVarint32();
            } else {
                in.skipField(tag);
            }
            valueStart = in.getTotalBytesRead();
            if (length < 0 || length > limit - valueStart) {
                throw new EOFException();
            }
            end = valueStart + length;
            if (length > 0 && field != null && field.packable()) {
                skipPacked(length, field.wireType());
            }
            return true;
        } catch (IOException e) {
            throw new MalformedRequest(
                    "The body is truncated or is not protobuf: a field of " + type.getName() + " cannot be read.", e);
        }
    }

    Descriptor type() {
        return type;
    }

    /** The field's number, or 0 if this version of OTLP does not know it. */
    int number() {
        return field == null ? 0 : field.number();
    }

    boolean isString() {
        return field != null && field.string();
    }

    /** The type of the field's value, if that is a message. */
    @Nullable
    Descriptor messageType() {
        return field == null ? null : field.message();
    }

    /** Reads the field's value, if that is a message. It works until this reader moves on. */
    @Nullable
    WireReader inner() {
        Descriptor inner = messageType();
        return inner == null ? null : new WireReader(source, in, inner, valueStart, end);
    }

    /** The value of a message, string or bytes field. */
    ByteString value() {
        return source.substring(valueStart, end);
    }

    /** Where that value starts in the outermost message. */
    int valueStart() {
        return valueStart;
    }

    int valueEnd() {
        return end;
    }

    /** The whole field, as it is encoded. */
    ByteString encoded() {
        return source.substring(start, end);
    }

    /** One by one, since a last number that is cut short would fail the decoding, after the request was accepted. */
    private void skipPacked(int length, int wireType) throws IOException {
        int outer = in.pushLimit(length);
        while (in.getBytesUntilLimit() > 0) {
            in.skipField(wireType);
        }
        in.popLimit(outer);
    }

    private boolean fits(int wireType) {
        if (field == null) {
            return wireType != WireFormat.WIRETYPE_START_GROUP && wireType != WireFormat.WIRETYPE_END_GROUP;
        }
        return wireType == field.wireType() || (field.packable() && wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED);
    }
}
