package io.spanledger.store.write;

import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Stretches of time that do not overlap, with both ends included. */
final class TimeWindows {
    private final NavigableMap<Instant, Instant> endByStart = new TreeMap<>();

    void add(Instant from, Instant to) {
        Map.Entry<Instant, Instant> before = endByStart.floorEntry(from);
        Instant start = before != null && !before.getValue().isBefore(from) ? before.getKey() : from;
        Instant end = to;
        Map<Instant, Instant> covered = endByStart.subMap(start, true, to, true);
        for (Instant other : covered.values()) {
            end = other.isAfter(end) ? other : end;
        }
        covered.clear();
        endByStart.put(start, end);
    }

    boolean isEmpty() {
        return endByStart.isEmpty();
    }

    boolean includes(Instant moment) {
        Map.Entry<Instant, Instant> before = endByStart.floorEntry(moment);
        return before != null && !before.getValue().isBefore(moment);
    }

    /** Fills those of {@code :froms} and {@code :tos}, and of the outer bounds {@code :from} and {@code :to}, that the statement has. */
    Sql fill(Sql statement) {
        Sql filled = statement.uses("froms")
                ? statement
                        .with("froms", List.copyOf(endByStart.keySet()))
                        .with("tos", List.copyOf(endByStart.values()))
                : statement;
        return filled.uses("from")
                ? filled.with("from", endByStart.firstKey())
                        .with("to", endByStart.lastEntry().getValue())
                : filled;
    }
}
