package io.spanledger.model.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import io.spanledger.model.text.Texts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Puts U+FFFD in the place of U+0000, which PostgreSQL refuses, and of broken UTF-8, for which the protobuf library
 * would refuse the whole message. It works on every string of an encoded message, keys and names too.
 */
final class TextRepair {
    private TextRepair() {}

    static ByteString repair(ByteString message, Descriptor type) throws MalformedRequest {
        WireWriter out = new WireWriter(message.size());
        copy(message, type, out);
        return out.finish();
    }

    /** Whether any string has U+0000 in it. */
    static boolean hasNul(ByteString message, Descriptor type) throws MalformedRequest {
        return hasNul(
                new WireReader(message, type),
                message.asReadOnlyByteBuffer().slice().order(ByteOrder.nativeOrder()));
    }

    private static boolean hasNul(WireReader fields, ByteBuffer message) throws MalformedRequest {
        while (fields.next()) {
            WireReader inner = fields.inner();
            if (inner != null
                    ? hasNul(inner, message)
                    : fields.isString() && hasNul(message, fields.valueStart(), fields.valueEnd())) {
                return true;
            }
        }
        return false;
    }

    /** Eight bytes at a time: of all values, only zero gains its high bit when one is taken from it. */
    private static boolean hasNul(ByteBuffer bytes, int from, int to) {
        int at = from;
        long found = 0;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long eight = bytes.getLong(at);
            found |= (eight - 0x0101010101010101L) & ~eight;
        }
        for (; at < to; at++) {
            found |= bytes.get(at) == 0 ? 0x80 : 0;
        }
        return (found & 0x8080808080808080L) != 0;
    }

    private static void copy(ByteString message, Descriptor type, WireWriter out) throws MalformedRequest {
        WireReader fields = new WireReader(message, type);
        while (fields.next()) {
            Descriptor inner = fields.messageType();
            if (inner != null) {
                int mark = out.begin(fields.number());
                copy(fields.value(), inner, out);
                out.end(mark);
            } else if (fields.isString()) {
                out.string(fields.number(), Texts.storable(fields.value().toStringUtf8()));
            } else {
                out.raw(fields.encoded());
            }
        }
    }
}
