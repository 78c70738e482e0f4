package io.spanledger.model.privacy;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Redacts the keys, strings and numbers of a JSON text one by one. Those without a finding keep their very bytes. */
final class JsonRedactor {
    /** Python writes a bare {@code NaN}. */
    private static final ObjectReader READER = Json.MAPPER.reader().with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

    private final String json;
    private final TextRedactor values;
    private final int depth;
    private final StringBuilder out = new StringBuilder();
    /** The redactor for the value of the member that is being read. */
    private TextRedactor ofMember;

    private int copied;
    private int read;

    private JsonRedactor(String json, TextRedactor values, int depth) {
        this.json = json;
        this.values = values;
        ofMember = values;
        this.depth = depth;
    }

    /** Null unless the text is objects, arrays or strings, one or several in a row. */
    static @Nullable String redact(String text, FieldSensitivity sensitivity, TextRedactor values, int depth) {
        int first = 0;
        while (first < text.length() && text.charAt(first) <= ' ') {
            first++;
        }
        if (first == text.length() || "{[\"".indexOf(text.charAt(first)) < 0) {
            return null;
        }
        try (JsonParser parser = READER.createParser(text)) {
            return new JsonRedactor(text, values, depth).run(parser, sensitivity);
        } catch (IOException notJson) {
            return null;
        }
    }

    private @Nullable String run(JsonParser parser, FieldSensitivity outermost) throws IOException {
        Deque<FieldSensitivity> around = new ArrayDeque<>();
        FieldSensitivity sensitivity = outermost;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token.isStructStart()) {
                around.push(sensitivity);
            } else if (token.isStructEnd()) {
                sensitivity = around.pop();
                ofMember = values;
            } else if (token == JsonToken.FIELD_NAME) {
                sensitivity = FieldSensitivity.of(parser.getText());
                ofMember = values.forName(parser.getText());
                // Keys that differ must stay different, or a reader would keep only one of their values.
                string(parser.getText(), FieldSensitivity.ID);
            } else if (token == JsonToken.VALUE_STRING) {
                string(parser.getText(), sensitivity);
            } else if (around.isEmpty()) {
                return null;
            } else if (token.isNumeric()) {
                number(parser.getText(), sensitivity);
            }
        }
        return copied == 0 ? json : out.append(json, copied, json.length()).toString();
    }

    private void string(String value, FieldSensitivity sensitivity) {
        int start = json.indexOf('"', read);
        read = start + 1;
        while (json.charAt(read) != '"') {
            read += json.charAt(read) == '\\' ? 2 : 1;
        }
        read++;
        String redacted = ofMember.text(value, sensitivity, depth);
        if (!redacted.equals(value)) {
            replace(start, redacted);
        }
    }

    private void number(String digits, FieldSensitivity sensitivity) throws JsonParseException {
        int start = json.indexOf(digits, read);
        if (start < 0) {
            throw new JsonParseException("The parser has respelt a number");
        }
        read = start + digits.length();
        String redacted = ofMember.number(digits, sensitivity);
        if (redacted != null) {
            replace(start, redacted);
        }
    }

    private void replace(int start, String value) {
        out.append(json, copied, start).append('"');
        JsonStringEncoder.getInstance().quoteAsString(value, out);
        out.append('"');
        copied = read;
    }
}
