package io.spanledger.model.dialect;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;

/** A provider may export a span for each model request that it made to answer one request of the application. */
public final class ProviderSteps {
    /** The {@link Label#OPERATION} of a step whose tokens are in the counts of its request. */
    static final String MODEL_REQUEST = "provider_model_request";

    /** That of a step whose tokens are not. */
    static final String COMPACTION = "provider_compaction";

    private ProviderSteps() {}

    public static boolean isStep(SpanFacts facts) {
        return MODEL_REQUEST.equals(facts.labels().get(Label.OPERATION)) || isCompaction(facts);
    }

    public static boolean isCompaction(SpanFacts facts) {
        return COMPACTION.equals(facts.labels().get(Label.OPERATION));
    }
}
