package io.spanledger.model.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import org.jspecify.annotations.Nullable;

/** Decodes the checked items of a request with storable text. A resource or scope is decoded once. */
public final class ItemDecoder {
    private @Nullable Item last;
    private @Nullable Origin origin;

    public SentSpan decode(Item item) throws MalformedRequest {
        return SentSpan.of(repaired(item.body(), Span.getDefaultInstance()), origin(item));
    }

    /** The headers of all signals have the same fields under the same numbers, so those of spans stand for all. */
    public Origin origin(Item item) throws MalformedRequest {
        Origin current = origin;
        if (last == null || current == null || !last.resource().equals(item.resource())) {
            current = Origin.of(repaired(item.resource(), ResourceSpans.getDefaultInstance()), scope(item));
        } else if (!last.scope().equals(item.scope())) {
            current = current.withScope(scope(item));
        }
        last = item;
        origin = current;
        return current;
    }

    /** Parses what has passed the check on nesting, which allows more than the library does by itself. */
    @SuppressWarnings("unchecked") // A message's parser makes messages of its type.
    public static <M extends Message> M parse(ByteString bytes, M type) throws InvalidProtocolBufferException {
        CodedInputStream in = bytes.newCodedInput();
        in.setRecursionLimit(Integer.MAX_VALUE);
        return (M) type.getParserForType().parseFrom(in);
    }

    private static ScopeSpans scope(Item item) throws MalformedRequest {
        return repaired(item.scope(), ScopeSpans.getDefaultInstance());
    }

    public static <M extends Message> M repaired(ByteString bytes, M type) throws MalformedRequest {
        if (!TextRepair.hasNul(bytes, type.getDescriptorForType())) {
            try {
                return parse(bytes, type);
            } catch (InvalidProtocolBufferException e) {
                // Most likely broken UTF-8, which is cheaper to leave to the parser than to look for.
            }
        }
        try {
            return parse(TextRepair.repair(bytes, type.getDescriptorForType()), type);
        } catch (InvalidProtocolBufferException e) {
            throw new MalformedRequest("The body is not valid protobuf: " + e.getMessage(), e);
        }
    }
}
