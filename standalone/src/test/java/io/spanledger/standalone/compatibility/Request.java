package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A request to record or replay. Its target, headers and body may refer to a variable as {@code ${name}}.
 *
 * @param method an HTTP method, or OPEN, SEND or RECEIVE for a stream
 * @param target the path and the query
 * @param key the variable that holds the bearer key, or {@code none}
 * @param body text, or bytes after {@code base64:}; null if there is none
 * @param captures the variables to set, each with a JSON pointer into the response
 * @param until a JSON pointer and the value to wait for there; null to send the request once
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Request(
        String method,
        String target,
        String key,
        Map<String, String> headers,
        String body,
        Map<String, String> captures,
        Condition until) {
    record Condition(String pointer, String value) {}

    String path() {
        return target.split("\\?", 2)[0];
    }

    /** Applies the change to the target, the value of each header, and the body. */
    Request rewrite(UnaryOperator<String> change) {
        Map<String, String> changed = new LinkedHashMap<>(headers);
        changed.replaceAll((name, value) -> change.apply(value));
        return new Request(
                method, change.apply(target), key, changed, body == null ? null : change.apply(body), captures, until);
    }

    @Override
    public String toString() {
        return method + " " + target
                + (body == null ? "" : " " + Growth.shorten(body, 400))
                + (headers.isEmpty() ? "" : " " + headers)
                + " as " + key;
    }
}
