package io.spanledger.model.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Steps through the fields of one protobuf message. What it returns shares the message's bytes. */
final class WireReader {
    private final ByteString message;
    private final Descriptor type;
    private final CodedInputStream in;
    private final Layout layout;
    private Layout.@Nullable Slot field;
    private int start;
    private int valueStart;

    WireReader(ByteString message, Descriptor type) {
        this.message = message;
        this.type = type;
        layout = Layout.of(type);
        in = message.newCodedInput();
    }

    /** Moves to the next field, and says whether there is one. */
    boolean next() throws MalformedRequest {
        try {
            start = in.getTotalBytesRead();
            int tag = in.readTag();
            if (tag == 0) {
                return false;
            }
            int wireType = WireFormat.getTagWireType(tag);
            field = layout.slot(WireFormat.getTagFieldNumber(tag));
            if (!fits(wireType)) {
                throw new MalformedRequest("Field " + WireFormat.getTagFieldNumber(tag) + " of a " + type.getName()
                        + " has the wrong type. The body is damaged, is not protobuf, or holds another signal.");
            }
            if (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                int length = in.readRawVarint32();
                valueStart = in.getTotalBytesRead();
                if (field != null && field.packable()) {
                    skipPacked(length, field.wireType());
                } else {
                    in.skipRawBytes(length);
                }
            } else {
                in.skipField(tag);
            }
            return true;
        } catch (IOException e) {
            throw new MalformedRequest(
                    "The body is truncated or is not protobuf: a field of " + type.getName() + " cannot be read.", e);
        }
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

    /** The value of a message, string or bytes field. */
    ByteString value() {
        return message.substring(valueStart, in.getTotalBytesRead());
    }

    /** The whole field, as it is encoded. */
    ByteString encoded() {
        return message.substring(start, in.getTotalBytesRead());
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
