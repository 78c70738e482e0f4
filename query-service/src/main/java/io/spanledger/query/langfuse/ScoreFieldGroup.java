package io.spanledger.query.langfuse;

import io.spanledger.query.request.ExactWords;
import java.util.List;
import java.util.Locale;

/** Fields of a score that are asked for together. */
public enum ScoreFieldGroup {
    CORE,
    DETAILS,
    SUBJECT,
    ANNOTATION;

    static final class Format extends ExactWords<ScoreFieldGroup> {
        Format() {
            super(List.of(values()), group -> group.name().toLowerCase(Locale.ROOT));
        }
    }
}
