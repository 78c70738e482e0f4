package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Named values, such as the id of something that an earlier request created. */
final class Variables {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

    /** A shorter value could be part of a response by chance. */
    private static final int DISTINCTIVE_LENGTH = 20;

    private final Map<String, String> values = new LinkedHashMap<>();

    void set(String name, String value) {
        values.put(name, value);
    }

    /** Sets each variable whose JSON pointer finds a value in the response. */
    void capture(Map<String, String> pointers, JsonNode response) {
        pointers.forEach((name, pointer) -> {
            if (response.at(pointer).isValueNode()) {
                values.put(name, response.at(pointer).asText());
            }
        });
    }

    /** A reference to a variable that is not set stays as it is. */
    String resolve(String text) {
        return REFERENCE
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
    }

    /** The reverse of {@link #resolve}. */
    String refer(String text) {
        String referring = text;
        for (Map.Entry<String, String> variable : values.entrySet()) {
            if (variable.getValue().length() >= DISTINCTIVE_LENGTH) {
                referring = referring.replace(variable.getValue(), "${" + variable.getKey() + "}");
            }
        }
        return referring;
    }
}
