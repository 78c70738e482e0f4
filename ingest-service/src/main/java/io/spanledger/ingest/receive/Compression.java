package io.spanledger.ingest.receive;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.wire.MalformedRequest;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** How a body is compressed. OTLP demands gzip, and Python's exporter also offers deflate. */
enum Compression {
    NONE,
    GZIP,
    DEFLATE;

    private static final int CHUNK = 64 * 1024;

    static Compression ofHeader(@Nullable String contentEncoding) {
        return switch (requireNonNullElse(contentEncoding, "").strip().toLowerCase(Locale.ROOT)) {
            case "", "identity", "none" -> NONE;
            case "gzip", "x-gzip" -> GZIP;
            case "deflate" -> DEFLATE;
            default ->
                throw new RequestRejected(
                        RequestRejected.Kind.UNSUPPORTED,
                        "Content-Encoding " + contentEncoding + " is not supported. Use gzip, deflate or none.");
        };
    }

    /** Neither protobuf nor JSON can start with gzip's two magic bytes. */
    static boolean looksLikeGzip(byte[] body) {
        return body.length > 1 && body[0] == 0x1f && body[1] == (byte) 0x8b;
    }

    /** Stops as soon as the result outgrows the limit or the budget. */
    byte[] decompress(byte[] body, MemoryBudget.Lease lease) throws MalformedRequest {
        if (this == NONE && looksLikeGzip(body)) {
            throw new MalformedRequest("The body is gzip, but the request does not say 'Content-Encoding: gzip'.");
        }
        if (this == NONE || body.length == 0) {
            return body;
        }
        BodyBuffer plain = new BodyBuffer(lease);
        InputStream packed = new ByteArrayInputStream(body);
        try (InputStream in = this == GZIP ? new GZIPInputStream(packed, CHUNK) : new InflaterInputStream(packed)) {
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                plain.add(Buffer.buffer(chunk));
            }
        } catch (IOException e) {
            String cause = e instanceof EOFException ? "it is truncated" : e.getMessage();
            throw new MalformedRequest(
                    "The body is not valid " + name().toLowerCase(Locale.ROOT) + ": " + cause + ".", e);
        }
        return plain.join();
    }
}
