package io.spanledger.model.accounting;

import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.SpanOutline;
import java.util.Arrays;
import java.util.List;

/** Sums up spans at the built-in prices. */
public final class TestSummaries {
    private static final Summarizer SUMMARIZER = new Summarizer(new Pricer(BuiltinPrices.INSTANCE));

    private TestSummaries() {}

    public static TraceSummary summarize(TestSpan... spans) {
        return summarize(Arrays.stream(spans).map(TestSpan::outline).toList());
    }

    public static TraceSummary summarize(List<SpanOutline> spans) {
        return SUMMARIZER.summarize(spans);
    }
}
