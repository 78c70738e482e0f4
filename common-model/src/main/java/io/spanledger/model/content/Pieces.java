package io.spanledger.model.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.spanledger.model.text.Digests;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The distinct texts taken out of a batch of spans, each under its hash. */
public final class Pieces {
    /** They refer to these pieces, and so live as long. */
    final KnownMessages knownMessages = new KnownMessages();

    private final Map<UUID, ByteString> utf8 = new HashMap<>();

    public UUID add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        UUID id = Digests.id(bytes);
        utf8.computeIfAbsent(id, absent -> UnsafeByteOperations.unsafeWrap(bytes));
        return id;
    }

    public ByteString get(UUID id) {
        return requireNonNull(utf8.get(id));
    }

    /** Null if the text is not among these. */
    public @Nullable String preview(@Nullable UUID id) {
        ByteString text = utf8.get(id);
        return text == null ? null : Preview.of(text);
    }
}
