package io.spanledger.model.span;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The labels that a span, a call or a trace has.
 *
 * @param dimensions the values of the project's {@link OwnDimension}s, by name
 */
public record Labels(Map<Label, String> values, Map<String, String> dimensions) {
    public static final Labels NONE = new Labels(Map.of());

    public Labels(Map<Label, String> values) {
        this(values, Map.of());
    }

    public @Nullable String get(Label label) {
        return values.get(label);
    }

    /** The model that answered, or else the one that was asked for. */
    public @Nullable String model() {
        String answered = get(Label.RESPONSE_MODEL);
        return answered != null ? answered : get(Label.REQUEST_MODEL);
    }

    /** These labels with one set, unless the value is null. */
    public Labels with(Label label, @Nullable String value) {
        return value == null || value.equals(get(label))
                ? this
                : new Labels(Map.of(label, value), dimensions).orElse(this, Label.ALL);
    }

    /** These labels, with those of {@code which} that are missing taken from {@code fallback}. */
    public Labels orElse(Labels fallback, List<Label> which) {
        Map<Label, String> filled = null;
        for (Label label : which) {
            String value = fallback.get(label);
            if (value != null && !values.containsKey(label)) {
                if (filled == null) {
                    filled = new EnumMap<>(Label.class);
                    filled.putAll(values);
                }
                filled.put(label, value);
            }
        }
        return filled == null ? this : new Labels(filled, dimensions);
    }

    /** These labels, with what is missing of {@link Label#ATTRIBUTION} and of the dimensions taken from {@code fallback}. */
    public Labels orAttributionOf(Labels fallback) {
        Labels filled = orElse(fallback, Label.ATTRIBUTION);
        if (fallback.dimensions.isEmpty() || dimensions.keySet().containsAll(fallback.dimensions.keySet())) {
            return filled;
        }
        Map<String, String> all = new TreeMap<>(fallback.dimensions);
        all.putAll(dimensions);
        return new Labels(filled.values, all);
    }
}
