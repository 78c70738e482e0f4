package io.spanledger.model.content;

import com.google.protobuf.ByteString;

/** The start of a text, which is all of it that a list shows. */
public final class Preview {
    /** Code points, as the database counts them. */
    public static final int CHARACTERS = 1000;

    private static final int MAX_BYTES = 4 * CHARACTERS;

    private Preview() {}

    public static String of(ByteString utf8) {
        String start = utf8.substring(0, Math.min(utf8.size(), MAX_BYTES)).toStringUtf8();
        return start.codePointCount(0, start.length()) <= CHARACTERS
                ? start
                : start.substring(0, start.offsetByCodePoints(0, CHARACTERS));
    }
}
