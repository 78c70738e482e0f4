package io.spanledger.query.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.response.ApiJson;
import jakarta.validation.Validation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Reads requests as the server does. JSON is written with single quotes. */
public final class TestRequests {
    public static final RequestReader READER =
            new RequestReader(Validation.buildDefaultValidatorFactory().getValidator());
    public static final QuerySettings SETTINGS =
            new SmallRyeConfigBuilder().withMapping(QuerySettings.class).build().getConfigMapping(QuerySettings.class);
    public static final Instant NOW = Instant.parse("2026-03-10T12:00:00Z");

    private TestRequests() {}

    public static JsonNode json(String text) {
        return Json.parseOrMissing(text.replace('\'', '"'));
    }

    public static <T extends Record> T fromBody(Class<T> type, String body) {
        return read(type, "", body);
    }

    public static <T extends Record> T fromQuery(Class<T> type, String query) {
        return read(type, query, "");
    }

    /** The query string is not decoded. */
    public static <T extends Record> T read(Class<T> type, String query, String body) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        for (String pair : query.isEmpty() ? new String[0] : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            parameters.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1].replace('\'', '"'));
        }
        return READER.read(type, new RequestInput(Map.of(), parameters, json(body), NOW));
    }

    /** The {@code field} of the error that the call must end in. */
    public static String fieldAtFault(ThrowingCallable call) {
        ApiError error = catchThrowableOfType(ApiError.class, call);
        assertThat(error).as("The error").isNotNull();
        return error.field();
    }

    /** As a caller would get it. */
    public static JsonNode written(Object response) {
        return Json.parseOrMissing(ApiJson.text(response));
    }
}
