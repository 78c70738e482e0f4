package io.spanledger.model.dialect;

import io.spanledger.model.span.CountingHints;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.text.Texts;
import org.jspecify.annotations.Nullable;

/** Collects the {@link CountingHints} of a span. */
final class HintsBuilder {
    private static final int MAX_LENGTH = 512;

    private Reporter reporter = Reporter.APPLICATION;
    private boolean cacheHit;
    private boolean modelOnAncestor;
    private @Nullable String seller;
    private Labels defaultOwner = Labels.NONE;

    void reporter(Reporter value) {
        if (reporter == Reporter.APPLICATION) {
            reporter = value;
        }
    }

    void cacheHit(boolean is) {
        cacheHit |= is;
    }

    void modelOnAncestor() {
        modelOnAncestor = true;
    }

    void seller(@Nullable String provider) {
        seller = provider;
    }

    /** Takes one of {@link Label#OWNER}. The first value stands. */
    void defaultOwner(Label label, @Nullable String value) {
        if (value != null && !value.isBlank() && defaultOwner.get(label) == null) {
            defaultOwner = defaultOwner.with(label, Texts.storable(Texts.clip(value, MAX_LENGTH)));
        }
    }

    CountingHints build() {
        return new CountingHints(reporter, cacheHit, modelOnAncestor, seller, defaultOwner);
    }
}
