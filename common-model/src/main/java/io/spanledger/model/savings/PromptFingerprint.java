package io.spanledger.model.savings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.Part;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.span.Placeholders;
import io.spanledger.model.text.Digests;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Hashes of the ever longer prefixes of a request: its tools, then its messages, cut into pieces. It tells how much two
 * requests share, and holds none of their text.
 */
public final class PromptFingerprint {
    public static final PromptFingerprint UNKNOWN = new PromptFingerprint(new long[0], new long[0], 0, null);

    private static final int PIECE_BYTES = 1024;

    /** About what an image takes in tokens. The length of its URL or data says nothing about that. */
    private static final int MEDIA_BYTES = 4000;

    private static final List<String> TOOL_KEYS =
            List.of("gen_ai.tool.definitions", "llm.tools", "llm.request.functions", "ai.prompt.tools");

    /** What SDKs send in the place of a text that they were told to hide. */
    private static final Pattern WITHHELD = Pattern.compile("(?i)[\\W_]*redacted(-by-litellm)?[\\W_]*");

    private final long[] hashes;
    private final long[] bytes;
    private final long length;
    private final @Nullable Long request;

    private PromptFingerprint(long[] hashes, long[] bytes, long length, @Nullable Long request) {
        this.hashes = hashes;
        this.bytes = bytes;
        this.length = length;
        this.request = request;
    }

    /** Takes the span's input. Where redaction has changed the span, different requests may look the same. */
    public static PromptFingerprint of(SentSpan span, List<Message> input, boolean redacted) {
        if (input.isEmpty()) {
            return UNKNOWN;
        }
        Pieces pieces = new Pieces(redacted);
        pieces.addText("tools", tools(span));
        for (Message message : input) {
            message.parts().forEach(part -> pieces.add(message.role(), part));
        }
        boolean whole = !redacted && !pieces.hasGap && input.stream().anyMatch(one -> one.role() != Role.SYSTEM);
        return new PromptFingerprint(
                pieces.hashes.build().toArray(),
                pieces.bytes.build().toArray(),
                pieces.length,
                whole ? pieces.chained(Dialects.parameters(span).toString().getBytes(UTF_8)) : null);
    }

    public int pieces() {
        return hashes.length;
    }

    /** Of the messages and the settings. Null unless all of the request is known. */
    @Nullable
    Long request() {
        return request;
    }

    /** Of the prefix that has this many pieces. */
    long hash(int pieces) {
        return hashes[pieces - 1];
    }

    int sharedPieces(PromptFingerprint other) {
        int shared = 0;
        int most = Math.min(pieces(), other.pieces());
        // A hash covers all pieces before it, so the equal ones come first.
        while (shared < most) {
            int middle = (shared + most + 1) / 2;
            if (hash(middle) == other.hash(middle)) {
                shared = middle;
            } else {
                most = middle - 1;
            }
        }
        return shared;
    }

    /** A prefix has the share of the input tokens that it has of the text. No token is shorter than a byte. */
    long tokens(int pieces, long inputTokens) {
        return pieces == 0 ? 0 : Math.min(bytes[pieces - 1], inputTokens * bytes[pieces - 1] / length);
    }

    private static String tools(SentSpan span) {
        Map<String, AnyValue> tools = new TreeMap<>();
        span.attributes().asMap().forEach((key, value) -> {
            if (TOOL_KEYS.stream().anyMatch(key::startsWith)) {
                tools.put(key, value);
            }
        });
        StringBuilder text = new StringBuilder();
        tools.values()
                .forEach(value -> text.append(value.hasStringValue() ? value.getStringValue() : Values.toJson(value)));
        return text.toString();
    }

    private static final class Pieces {
        private final LongStream.Builder hashes = LongStream.builder();
        private final LongStream.Builder bytes = LongStream.builder();
        private long hash;
        private long length;
        private boolean hasGap;
        private final boolean redacted;

        Pieces(boolean redacted) {
            this.redacted = redacted;
        }

        void add(Role role, Part part) {
            if (part instanceof Part.Text text && !WITHHELD.matcher(text.text()).matches()) {
                addText(role.key(), text.text());
            } else if (part instanceof Part.Reasoning reasoning) {
                addText("reasoning", reasoning.text());
            } else if (part instanceof Part.Call call) {
                addText("call " + call.id(), call.name() + call.arguments());
            } else if (part instanceof Part.Media media && media.url() != null) {
                addPiece(media.url().getBytes(UTF_8), MEDIA_BYTES);
            } else {
                hasGap = true;
                addPiece(new byte[0], MEDIA_BYTES);
            }
        }

        /** A placeholder may stand for different texts, so a shared prefix ends before it. */
        void addText(String label, String text) {
            int placeholder = redacted ? Placeholders.indexIn(text) : -1;
            if (placeholder >= 0) {
                addKnownText(label, text.substring(0, placeholder));
                hasGap = true;
                addKnownText(label, text.substring(placeholder));
            } else {
                addKnownText(label, text);
            }
        }

        private void addKnownText(String label, String text) {
            byte[] all = text.getBytes(UTF_8);
            if (all.length > 0) {
                hash = chained(label.getBytes(UTF_8));
            }
            for (int from = 0; from < all.length; from += PIECE_BYTES) {
                int to = Math.min(all.length, from + PIECE_BYTES);
                addPiece(Arrays.copyOfRange(all, from, to), to - from);
            }
        }

        private void addPiece(byte[] piece, int size) {
            length += size;
            // What follows a part that was left out cannot be shown to continue a shared prefix.
            if (!hasGap) {
                hash = chained(piece);
                hashes.add(hash);
                bytes.add(length);
            }
        }

        long chained(byte[] piece) {
            byte[] both = ByteBuffer.allocate(Long.BYTES + piece.length)
                    .putLong(hash)
                    .put(piece)
                    .array();
            return ByteBuffer.wrap(Digests.sha256(both)).getLong();
        }
    }
}
