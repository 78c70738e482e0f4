package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.spanledger.model.content.UnpackedText;
import io.spanledger.model.content.UnpackedText.Position;
import io.spanledger.model.privacy.HiddenContentFilter;
import io.spanledger.model.text.ExactJson;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stored attribute that may be a JSON list of messages. The items that it shares with an earlier one are taken from
 * that, so only the others are unpacked and parsed.
 */
final class StoredList {
    final String key;
    final String stored;

    private @Nullable StoredList earlier;
    private SharedRange shared = new SharedRange(0, 0, 0);

    /** Those that a later list may take, with the place after each in the stored string. */
    private List<JsonNode> items = List.of();

    private List<Position> ends = List.of();
    private boolean holdsNoList;

    /**
     * What is read of an attribute.
     *
     * @param text without the items that were taken over. It keeps the first and the last, at which dialects look
     * @param parsed the whole value, or null if it is no list or has not been parsed
     * @param whole gives the text as it was sent
     */
    record Value(String text, @Nullable JsonNode parsed, Supplier<String> whole) {}

    StoredList(String key, String stored) {
        this.key = key;
        this.stored = stored;
    }

    /** The earlier list must be read first. */
    void repeats(StoredList earlier, SharedRange shared) {
        this.earlier = earlier;
        this.shared = shared;
    }

    /** The pieces that the earlier list does not have. */
    void newPieces(Consumer<UUID> needed) {
        UnpackedText.piecesOf(stored, 0, shared.start(), needed);
        UnpackedText.piecesOf(stored, shared.end(), stored.length(), needed);
    }

    /** The filter decides by all of a text, so no item that it would react to is ever left out of a later one. */
    Value read(Function<UUID, String> pieces, ItemCache cache, HiddenContentFilter filter) {
        StoredList source = earlier;
        earlier = null;
        Value value = source == null ? null : readAbridged(source, pieces, cache);
        if (value == null) {
            UnpackedText whole = new UnpackedText(stored, 0, stored.length(), pieces);
            holdsNoList = source != null && source.holdsNoList && source.stored.equals(stored);
            // Most values that repeat nothing are not repeated either.
            value = new Value(whole.text(), source == null || holdsNoList ? null : parse(whole, cache), whole::text);
        }
        if (!items.isEmpty() && filter.hidesCostIn(value.text())) {
            items = List.of();
            ends = List.of();
        }
        return value;
    }

    private @Nullable JsonNode parse(UnpackedText whole, ItemCache cache) {
        ListLocator.Location location = ListLocator.find(whole.text(), any -> true);
        JsonNode root = location == null ? MissingNode.getInstance() : ExactJson.parseOrMissing(whole.text());
        if (location == null || !(root.at(location.path()) instanceof ArrayNode list)) {
            holdsNoList = true;
            return null;
        }
        items = list.valueStream().map(cache::item).toList();
        ends = location.ends().stream().map(whole::positionOf).toList();
        list.removeAll().addAll(items);
        return root;
    }

    /** Null if no items can be taken over. */
    private @Nullable Value readAbridged(StoredList source, Function<UUID, String> pieces, ItemCache cache) {
        // The items after the first of these, up to and with the last, are taken over.
        int first = source.countEnds(end -> end.index() < shared.earlierStart());
        int last = source.countEnds(end -> end.end() <= shared.earlierStart() + shared.length()) - 2;
        if (last <= first) {
            return null;
        }
        int shift = shared.start() - shared.earlierStart();
        Position cut = source.ends.get(first).shifted(shift);
        Position resumed = source.ends.get(last).shifted(shift);
        UnpackedText head = new UnpackedText(stored, 0, cut.end(), pieces);
        UnpackedText tail = new UnpackedText(stored, resumed.index(), stored.length(), pieces);
        int seam = new UnpackedText(stored, 0, cut.index(), pieces).text().length() + cut.skipped();
        String text = head.text().substring(0, seam) + tail.text().substring(resumed.skipped());

        // If an item ends at the seam, the characters that were left out are the same items here as in the source.
        ListLocator.Location location =
                text.length() < HiddenContentFilter.LONG_TEXT ? null : ListLocator.find(text, at -> at.contains(seam));
        JsonNode root = location == null ? MissingNode.getInstance() : ExactJson.parseOrMissing(text);
        if (location == null || !(root.at(location.path()) instanceof ArrayNode list)) {
            return null;
        }
        items = new ArrayList<>(list.size() + last - first);
        ends = new ArrayList<>(list.size() + last - first);
        for (int i = 0; i < list.size(); i++) {
            int end = location.ends().get(i);
            items.add(cache.item(list.get(i)));
            ends.add(end <= seam ? head.positionOf(end) : tail.positionOf(end - seam + resumed.skipped()));
            if (end == seam) {
                items.addAll(source.items.subList(first + 1, last + 1));
                List<Position> taken = source.ends.subList(first + 1, last + 1);
                ends.addAll(
                        shift == 0
                                ? taken
                                : taken.stream().map(one -> one.shifted(shift)).toList());
            }
        }
        list.removeAll().addAll(items);
        return new Value(text, root, () -> UnpackedText.of(stored, pieces));
    }

    /** Takes a condition that holds for the ends up to some place, and for none after it. */
    private int countEnds(Predicate<Position> condition) {
        int count = 0;
        for (int limit = ends.size(); count < limit; ) {
            int middle = (count + limit) >>> 1;
            if (condition.test(ends.get(middle))) {
                count = middle + 1;
            } else {
                limit = middle;
            }
        }
        return count;
    }
}
