package io.spanledger.ingest.receive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.rpc.Status;
import io.spanledger.model.text.Json;
import io.spanledger.model.wire.Signal;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The two encodings of OTLP/HTTP. A reply has the encoding of its request. */
enum OtlpEncoding {
    PROTOBUF("application/x-protobuf"),
    JSON("application/json");

    final String contentType;

    OtlpEncoding(String contentType) {
        this.contentType = contentType;
    }

    static Optional<OtlpEncoding> ofHeader(@Nullable String contentType) {
        return switch (requireNonNullElse(contentType, "")
                .split(";", 2)[0]
                .strip()
                .toLowerCase(Locale.ROOT)) {
            case "application/x-protobuf", "application/protobuf" -> Optional.of(PROTOBUF);
            case "application/json" -> Optional.of(JSON);
            default -> Optional.empty();
        };
    }

    byte[] encode(ExportResult result, Signal signal) {
        return this == PROTOBUF ? result.toProtobuf() : result.toJson(signal);
    }

    /** A {@code google.rpc.Status}. */
    byte[] encode(RequestRejected rejection) {
        int code = rejection.kind().grpc.value();
        return this == PROTOBUF
                ? Status.newBuilder()
                        .setCode(code)
                        .setMessage(rejection.reason())
                        .build()
                        .toByteArray()
                : Json.object()
                        .put("code", code)
                        .put("message", rejection.reason())
                        .toString()
                        .getBytes(UTF_8);
    }
}
