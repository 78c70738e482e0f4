package io.spanledger.model.pricing.lists;

import io.spanledger.model.pricing.Price;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Gives dates to the changes of a list that is fetched again and again, so that earlier calls keep their price. */
public final class FetchedHistory {
    private FetchedHistory() {}

    /**
     * The prices to store after a fetch.
     *
     * @param keepDropped whether a model that is no longer listed keeps its price, which its stored calls still need
     */
    public static List<Price> merge(List<Price> stored, List<Price> fetched, Instant now, boolean keepDropped) {
        Map<String, NavigableMap<Instant, Price>> before = byEntry(stored);
        Map<String, NavigableMap<Instant, Price>> after = byEntry(fetched);
        before.forEach((entry, earlier) -> {
            NavigableMap<Instant, Price> listed = after.get(entry);
            if (listed != null) {
                keepPast(earlier, listed, now);
            } else if (keepDropped) {
                after.put(entry, earlier);
            }
        });
        List<Price> merged = new ArrayList<>();
        after.values().forEach(versions -> merged.addAll(versions.values()));
        return merged;
    }

    /** A list that dates its present price has its own history. */
    private static void keepPast(
            NavigableMap<Instant, Price> earlier, NavigableMap<Instant, Price> listed, Instant now) {
        Map.Entry<Instant, Price> present = listed.floorEntry(now);
        Map.Entry<Instant, Price> last = earlier.floorEntry(now);
        if (present == null || last == null || present.getValue().validFrom() != null) {
            return;
        }
        listed.putAll(earlier.headMap(now, true));
        if (!last.getValue().startingAt(null).equals(present.getValue())) {
            listed.put(now, present.getValue().startingAt(now));
        }
    }

    private static Map<String, NavigableMap<Instant, Price>> byEntry(List<Price> prices) {
        Map<String, NavigableMap<Instant, Price>> entries = new LinkedHashMap<>();
        for (Price price : prices) {
            entries.computeIfAbsent(price.entryKey(), entry -> new TreeMap<>()).put(price.start(), price);
        }
        return entries;
    }
}
