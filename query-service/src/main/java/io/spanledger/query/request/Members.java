package io.spanledger.query.request;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.catalog.FieldType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads the members of a JSON object that a caller sent. An error names the member. */
public record Members(JsonNode json, String what) {
    public Members {
        if (!json.isObject() && !json.isMissingNode() && !json.isNull()) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER, "Invalid value for '" + what + "'", "Expected an object", what);
        }
    }

    public Members only(String... allowed) {
        json.fieldNames().forEachRemaining(name -> {
            if (!Arrays.asList(allowed).contains(name)) {
                throw ApiError.unknown("member", name, String.join(", ", allowed), what);
            }
        });
        return this;
    }

    public Optional<String> text(String name) {
        return typed(name, FieldType.TEXT, String.class);
    }

    public String required(String name) {
        return text(name).filter(text -> !text.isBlank()).orElseThrow(() -> missing(name));
    }

    public Optional<String> id(String name) {
        Optional<String> id = text(name).filter(text -> !text.isEmpty());
        if (id.isPresent() && id.get().length() > Feedback.MAX_ID_LENGTH) {
            throw ApiError.invalidValue(name, id.get(), "at most " + Feedback.MAX_ID_LENGTH + " characters");
        }
        return id;
    }

    public Optional<BigDecimal> number(String name) {
        return typed(name, FieldType.DECIMAL, BigDecimal.class);
    }

    public Optional<Boolean> flag(String name) {
        return typed(name, FieldType.BOOLEAN, Boolean.class);
    }

    public Optional<Instant> time(String name) {
        return typed(name, FieldType.TIME, Instant.class);
    }

    public Optional<UUID> traceId(String name) {
        return typed(name, FieldType.TRACE_ID, UUID.class);
    }

    public Optional<Long> spanId(String name) {
        return typed(name, FieldType.SPAN_ID, Long.class);
    }

    public Members object(String name) {
        return new Members(json.path(name), name);
    }

    /** Empty if the member is not there. */
    public List<JsonNode> list(String name) {
        if (json.hasNonNull(name) && !json.get(name).isArray()) {
            throw ApiError.invalidValue(name, json.get(name).asText(), "a list");
        }
        return json.path(name).valueStream().toList();
    }

    public ApiError missing(String name) {
        return new ApiError(
                ErrorCode.INVALID_PARAMETER, "The member '" + name + "' is missing", "It is required in " + what, name);
    }

    private <T> Optional<T> typed(String name, FieldType type, Class<T> as) {
        JsonNode value = json.path(name);
        return value.isMissingNode() || value.isNull()
                ? Optional.empty()
                : Optional.of(as.cast(type.fromJson(value)
                        .orElseThrow(() -> ApiError.invalidValue(name, value.asText(), type.expected()))));
    }
}
