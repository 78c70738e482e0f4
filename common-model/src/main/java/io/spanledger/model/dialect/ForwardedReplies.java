package io.spanledger.model.dialect;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;

/**
 * A step of a chain often forwards the reply of a model call, and may show more of it than the call's own span does.
 * Such a span states the reply's usage, but only to describe a descendant call: the reply may as well be history.
 */
public final class ForwardedReplies {
    /** The {@link Label#OPERATION} of such a span. */
    static final String OPERATION = "quote_reply";

    private ForwardedReplies() {}

    public static boolean isForwarded(SpanFacts facts) {
        return OPERATION.equals(facts.labels().get(Label.OPERATION));
    }
}
