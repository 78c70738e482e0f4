package io.spanledger.model.invoice.file;

import io.spanledger.model.invoice.InvalidReport;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The names of a table's columns. Case, spaces and punctuation do not count: {@code Cost USD} is {@code cost_usd}. */
public final class Columns {
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<String> repeated = new HashSet<>();

    Columns(Collection<String> names) {
        int position = 0;
        for (String name : names) {
            if (positions.putIfAbsent(key(name), position++) != null) {
                repeated.add(key(name));
            }
        }
    }

    public boolean has(String name) {
        return positions.containsKey(key(name));
    }

    /** Whether it has no others than these. */
    public boolean areAmong(Collection<String> names) {
        Set<String> others = new HashSet<>(positions.keySet());
        others.remove("");
        names.forEach(name -> others.remove(key(name)));
        return others.isEmpty();
    }

    /** -1 if there is no such column. */
    int position(String name) {
        String key = key(name);
        if (repeated.contains(key)) {
            throw new InvalidReport("The header has the column " + name + " twice");
        }
        return positions.getOrDefault(key, -1);
    }

    private static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                key.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return key.toString();
    }
}
