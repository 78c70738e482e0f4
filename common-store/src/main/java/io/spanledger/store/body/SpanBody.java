package io.spanledger.store.body;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdDictDecompress;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.wire.ItemDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * The column {@code spans.body}: a format byte, then the packed OTLP span without the ids that have columns, compressed
 * with Zstandard. A span is too short to compress by itself, so a dictionary supplies the keys that most spans have.
 */
public final class SpanBody {
    private static final byte FORMAT = 1;

    /** It leaves out the entropy coding, which took half of the time and saved 2%. */
    private static final int LEVEL = -1;

    /** Part of the format: stored spans cannot be read with any other dictionary. */
    private static final byte[] DICTIONARY = dictionary();

    private static final ZstdDictDecompress FOR_READING = new ZstdDictDecompress(DICTIONARY);
    private static final ThreadLocal<ZstdDecompressCtx> DECOMPRESSOR =
            ThreadLocal.withInitial(() -> new ZstdDecompressCtx().loadDict(FOR_READING));
    private static final ThreadLocal<ZstdCompressCtx> COMPRESSOR =
            ThreadLocal.withInitial(() -> new ZstdCompressCtx().setLevel(LEVEL).loadDict(DICTIONARY));

    private static final int BUFFER_BYTES = 16 * 1024;
    private static final ThreadLocal<byte[]> BUFFER = ThreadLocal.withInitial(() -> new byte[BUFFER_BYTES]);

    private SpanBody() {}

    public static ByteString encode(Span packed) {
        byte[] plain = packed.toBuilder()
                .clearTraceId()
                .clearSpanId()
                .clearParentSpanId()
                .build()
                .toByteArray();
        int bound = 1 + (int) Zstd.compressBound(plain.length);
        byte[] body = bound <= BUFFER_BYTES ? BUFFER.get() : new byte[bound];
        body[0] = FORMAT;
        int size = COMPRESSOR.get().compressByteArray(body, 1, body.length - 1, plain, 0, plain.length);
        return ByteString.copyFrom(body, 0, 1 + size);
    }

    /** The packed span, without its ids. */
    public static Span decode(byte[] body) {
        if (body[0] != FORMAT) {
            throw new IllegalStateException(
                    "A span is stored in format " + body[0] + ", which needs a newer Spanledger");
        }
        int frameBytes = body.length - 1;
        byte[] plain = new byte[(int) Zstd.getFrameContentSize(body, 1, frameBytes)];
        DECOMPRESSOR.get().decompressByteArray(plain, 0, plain.length, body, 1, frameBytes);
        try {
            return ItemDecoder.parse(UnsafeByteOperations.unsafeWrap(plain), Span.getDefaultInstance());
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("A stored span is damaged", e);
        }
    }

    private static byte[] dictionary() {
        try (InputStream in = SpanBody.class.getResourceAsStream("dictionary-1.txt")) {
            return requireNonNull(in).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
