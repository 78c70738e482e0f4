package io.spanledger.model.accounting;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares the names of models without what a gateway, a region or a release adds to them. */
final class ModelFamilies {
    private static final Pattern DECORATION = Pattern.compile(
            "^(.*/)?([a-z-]+\\.){0,2}(?=[a-z])|([-@]\\d{4}-?\\d\\d-?\\d\\d)?(-latest|-v\\d(:\\d)?|-\\d{3,4})?(\\[1m])?$");

    private ModelFamilies() {}

    static boolean areShared(Labels one, Labels other) {
        return !Collections.disjoint(of(one), of(other));
    }

    /** Whether both name a model, and not the same. */
    static boolean differ(Labels one, Labels other) {
        return one.model() != null && other.model() != null && !areShared(one, other);
    }

    private static List<String> of(Labels labels) {
        return Stream.of(Label.REQUEST_MODEL, Label.RESPONSE_MODEL)
                .map(labels::get)
                .filter(Objects::nonNull)
                .map(model -> DECORATION.matcher(model.toLowerCase(Locale.ROOT)).replaceAll(""))
                .toList();
    }
}
