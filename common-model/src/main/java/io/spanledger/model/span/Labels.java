package io.spanledger.model.span;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The labels that a span, a call or a trace has. */
public record Labels(Map<Label, String> values) {
    public static final Labels NONE = new Labels(Map.of());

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
                : new Labels(Map.of(label, value)).orElse(this, Label.ALL);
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
        return filled == null ? this : new Labels(filled);
    }
}
