package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands in a recording for a value that differs from run to run, such as {@code <<time>>}. */
enum Shape {
    TIME("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?Z"),
    HTTP_DATE("\\w{3}, \\d\\d \\w{3} \\d{4} \\d\\d:\\d\\d:\\d\\d GMT"),
    ID("[0-9a-f]{32}"),
    REQUEST_ID("req_[0-9a-f]{16}"),
    SUBSCRIPTION_ID("sub_[0-9a-f]{16}"),
    ETAG("W/\"[^\"]+\""),
    HEX("[0-9a-f]+"),
    DIGITS("\\d+"),
    TEXT("(?s:.+)"),
    TEXT_OR_NULL("(?s:.+)"),
    NUMBER("(?!)"),
    BOOLEAN("(?!)");

    private static final Pattern PLACEHOLDER = Pattern.compile("<<([a-z_]+)>>");

    private final String regex;

    Shape(String regex) {
        this.regex = regex;
    }

    static Shape named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    String placeholder() {
        return "<<" + name().toLowerCase(Locale.ROOT) + ">>";
    }

    Matcher in(String text) {
        return Pattern.compile(regex).matcher(text);
    }

    boolean fits(JsonNode value) {
        return switch (this) {
            case NUMBER -> value.isNumber();
            case BOOLEAN -> value.isBoolean();
            default -> value.isTextual() ? in(value.asText()).matches() : (this == TEXT_OR_NULL && value.isNull());
        };
    }

    /** Whether the value is the recorded text, in which each placeholder stands for anything of its shape. */
    static boolean matches(String recorded, JsonNode value) {
        Matcher placeholders = PLACEHOLDER.matcher(recorded);
        if (placeholders.matches()) {
            return named(placeholders.group(1)).fits(value);
        }
        StringBuilder pattern = new StringBuilder();
        int end = 0;
        for (placeholders.reset(); placeholders.find(); end = placeholders.end()) {
            pattern.append(Pattern.quote(recorded.substring(end, placeholders.start())))
                    .append(named(placeholders.group(1)).regex);
        }
        return value.isTextual() && value.asText().matches(pattern + Pattern.quote(recorded.substring(end)));
    }
}
