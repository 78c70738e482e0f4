package io.spanledger.model.conversation;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the list of messages in a JSON text, and where each of its items ends. */
final class ListLocator {
    private final Predicate<List<Integer>> acceptable;
    private @Nullable Location best;

    /** Each end is the offset after an item's closing brace. */
    record Location(JsonPointer path, List<Integer> ends) {}

    private ListLocator(Predicate<List<Integer>> acceptable) {
        this.acceptable = acceptable;
    }

    /** Of the lists of objects whose ends are acceptable, the one with the most items. Null if there is none. */
    static @Nullable Location find(String text, Predicate<List<Integer>> acceptable) {
        if (!text.startsWith("[") && !text.startsWith("{")) {
            return null;
        }
        ListLocator locator = new ListLocator(acceptable);
        try (JsonParser parser = Json.MAPPER.createParser(text.toCharArray())) {
            // A path is ambiguous where a key is repeated.
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            parser.nextToken();
            locator.scan(parser, true);
            return parser.nextToken() == null ? locator.best : null;
        } catch (IOException notJson) {
            return null;
        }
    }

    /** The parser limits the depth. */
    private void scan(JsonParser parser, boolean mayHoldMessages) throws IOException {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                // The list in a message's content is of its parts.
                scan(parser, MessageReader.HOLDERS.contains(name) && !name.equals("content"));
            }
        } else if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Integer> ends = new ArrayList<>();
            boolean onlyObjects = true;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                onlyObjects &= parser.hasToken(JsonToken.START_OBJECT);
                scan(parser, mayHoldMessages);
                ends.add((int) parser.currentLocation().getCharOffset());
            }
            int least = best == null ? 1 : best.ends().size();
            if (mayHoldMessages && onlyObjects && ends.size() >= least && acceptable.test(ends)) {
                best = new Location(parser.getParsingContext().pathAsPointer(), ends);
            }
        }
    }
}
