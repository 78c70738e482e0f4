package io.spanledger.query.binding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.MergePatch;
import io.spanledger.query.response.ApiJson;
import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Validator;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.StreamSupport;

/** The one way from what a caller sent to a request record. */
@Singleton
public class RequestReader {
    private final Validator validator;

    public RequestReader(Validator validator) {
        this.validator = validator;
    }

    /** Leaves the constraints to the use case, which checks them however its request was made. */
    public static <T extends Record> T bind(Class<T> type, RequestInput input) {
        return type.cast(new RecordBinder(input).request(RequestShape.of(type)));
    }

    /** Binds and validates. */
    public <T extends Record> T read(Class<T> type, RequestInput input) {
        T request = bind(type, input);
        validate(request);
        return request;
    }

    /** For a part of a request that is read by itself, such as one item of a batch. An error calls it {@code name}. */
    public <T extends Record> T read(Class<T> type, JsonNode object, String name) {
        if (!object.isObject() && !object.isNull() && !object.isMissingNode()) {
            throw ScalarReader.invalid(name, object, "an object");
        }
        return read(type, RequestInput.ofJson(object, Instant.now()));
    }

    public <T extends Record> T apply(MergePatch<T> patch, T old, DimensionNames dimensions) {
        ObjectNode merged = ApiJson.MAPPER.valueToTree(old);
        return read(
                patch.type(),
                RequestInput.ofJson(merged.setAll(patch.changes()), Instant.now())
                        .knowing(dimensions));
    }

    void validate(Record request) {
        validator.validate(request).stream()
                .min(Comparator.comparing(violation -> violation.getPropertyPath() + violation.getMessage()))
                .ifPresent(violation -> {
                    throw explain(violation);
                });
    }

    private static ApiError explain(ConstraintViolation<?> violation) {
        String component = StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                .filter(node -> node.getKind() == ElementKind.PROPERTY)
                .reduce((outer, inner) -> inner)
                .orElseThrow()
                .getName();
        String name = RequestShape.of(violation.getLeafBean().getClass()).components().stream()
                .filter(member -> member.component().getName().equals(component))
                .findFirst()
                .orElseThrow()
                .name();
        Object value = violation.getInvalidValue();
        String shown = value instanceof String || value instanceof Number ? ApiError.quote(value.toString()) + " " : "";
        return new ApiError(
                ErrorCode.INVALID_PARAMETER,
                "Invalid value " + shown + "for parameter '" + name + "'",
                "It " + violation.getMessage(),
                name);
    }
}
