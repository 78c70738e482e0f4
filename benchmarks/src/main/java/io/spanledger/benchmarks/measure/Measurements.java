package io.spanledger.benchmarks.measure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The figures of repeated runs, by name, in the order in which they were first taken. */
public final class Measurements {
    private final Map<String, List<Double>> values = new LinkedHashMap<>();

    public void add(String name, double value) {
        values.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
    }

    public Set<String> names() {
        return values.keySet();
    }

    public Samples get(String name) {
        return new Samples(requireNonNull(values.get(name), name));
    }
}
