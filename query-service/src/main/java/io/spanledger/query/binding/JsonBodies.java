package io.spanledger.query.binding;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.POJONode;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.WholeBody;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Reads the body of a request, whatever its Content-Type says. */
public final class JsonBodies {
    private static final ObjectReader READER =
            Json.MAPPER.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonBodies() {}

    /** What {@link RequestInput#body} is for this request. It waits for the body, and so belongs on a worker thread. */
    public static JsonNode read(RequestShape shape, InputStream body, int maxBytes) {
        RequestMember whole = shape.wholeBody().orElse(null);
        if (whole != null) {
            return wholeBody(whole, body, maxBytes);
        }
        return switch (shape.source()) {
            case QUERY, PATH -> MissingNode.getInstance();
            case BODY, BODY_OR_QUERY -> parse(bytes(body, maxBytes), false);
            case OPTIONAL_BODY_OR_QUERY -> {
                byte[] bytes = bytes(body, maxBytes);
                yield bytes.length == 0 ? Json.object() : parse(bytes, false);
            }
        };
    }

    private static JsonNode wholeBody(RequestMember member, InputStream body, int maxBytes) {
        WholeBody declared = member.component().getAnnotation(WholeBody.class);
        try {
            byte[] bytes = bytes(body, declared.maxBytes() == 0 ? maxBytes : declared.maxBytes());
            return member.type() instanceof ValueType.File
                    ? BinaryNode.valueOf(bytes)
                    : parse(bytes, declared.orArray());
        } catch (ApiError unreadable) {
            if (member.type() instanceof ValueType.Patch) {
                return new POJONode(unreadable);
            }
            throw unreadable;
        }
    }

    private static byte[] bytes(InputStream body, int limit) {
        try {
            byte[] bytes = body.readNBytes(limit + 1);
            if (bytes.length <= limit) {
                return bytes;
            }
            // Many clients read no response until they have sent their whole body.
            body.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new ApiError(ErrorCode.INVALID_BODY, "The body did not arrive whole", "Send it again");
        }
        throw new ApiError(
                ErrorCode.PAYLOAD_TOO_LARGE,
                "The body is larger than the limit of " + limit + " bytes",
                "Send a smaller one");
    }

    private static JsonNode parse(byte[] body, boolean orArray) {
        String problem;
        try {
            JsonNode json = READER.readTree(body);
            if (json.isObject() || (orArray && json.isArray())) {
                return json;
            }
            problem = json.isMissingNode() ? "It is empty" : "It is JSON of another type";
        } catch (JsonProcessingException e) {
            problem = e.getOriginalMessage().replaceFirst(" *\\((for|start marker|bound as) .*", "");
        } catch (IOException | NumberFormatException e) {
            problem = String.valueOf(e.getMessage());
        }
        throw new ApiError(ErrorCode.INVALID_BODY, "The body must be one JSON object", Texts.clip(problem, 300));
    }
}
