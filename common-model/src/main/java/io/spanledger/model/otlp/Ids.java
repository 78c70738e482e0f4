package io.spanledger.model.otlp;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** Trace ids are held as {@link UUID} and span ids as {@code long}, as in the database. Outside, both are hex. */
public final class Ids {
    public static final int TRACE_ID_BYTES = 16;
    public static final int SPAN_ID_BYTES = 8;

    /** The parent of a root span. No span can have this id. */
    public static final long NO_SPAN = 0;

    private static final HexFormat HEX = HexFormat.of();
    private static final Pattern TRACE_ID = Pattern.compile("\\p{XDigit}{32}");

    private Ids() {}

    public static UUID traceId(ByteString bytes) {
        ByteBuffer buffer = bytes.asReadOnlyByteBuffer();
        return new UUID(buffer.getLong(), buffer.getLong());
    }

    public static long spanId(ByteString bytes) {
        return bytes.isEmpty() ? NO_SPAN : bytes.asReadOnlyByteBuffer().getLong();
    }

    public static Optional<UUID> parseTraceId(String hex) {
        return TRACE_ID.matcher(hex).matches()
                ? Optional.of(traceId(ByteString.copyFrom(HEX.parseHex(hex))))
                : Optional.empty();
    }

    /** Also for any other number that is shown as 16 hex digits. */
    public static Optional<Long> parseSpanId(String hex) {
        return hex.length() == 2 * SPAN_ID_BYTES && hex.chars().allMatch(HexFormat::isHexDigit)
                ? Optional.of(HexFormat.fromHexDigitsToLong(hex))
                : Optional.empty();
    }

    public static ByteString bytes(UUID traceId) {
        return ByteString.copyFrom(ByteBuffer.allocate(TRACE_ID_BYTES)
                .putLong(traceId.getMostSignificantBits())
                .putLong(traceId.getLeastSignificantBits())
                .array());
    }

    /** Empty for {@link #NO_SPAN}. */
    public static ByteString bytes(long spanId) {
        return spanId == NO_SPAN
                ? ByteString.EMPTY
                : ByteString.copyFrom(
                        ByteBuffer.allocate(SPAN_ID_BYTES).putLong(spanId).array());
    }

    public static String hex(UUID traceId) {
        return hex(traceId.getMostSignificantBits()) + hex(traceId.getLeastSignificantBits());
    }

    public static String hex(long spanId) {
        return HEX.toHexDigits(spanId);
    }

    public static String hex(ByteString bytes) {
        return HEX.formatHex(bytes.toByteArray());
    }
}
