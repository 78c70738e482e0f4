package io.spanledger.model.savings;

/** A way in which a call cost more than it had to. */
public enum SavingKind {
    UNCACHED_PREFIX(
            "The stored prompts of these calls begin like one that the same model answered within its cache lifetime, and"
                    + " that prefix was not read from the cache. The amount is what reading it would have saved, less the"
                    + " cost of writing it. A prefix's tokens are estimated from its share of the prompt's text."),
    UNUSED_CACHE_WRITE(
            "These calls wrote tokens to the cache that no call read before they expired. The amount is what the writes cost"
                    + " beyond plain input."),
    REPEATED_REQUEST(
            "These calls sent the same messages, tools and settings to the same model as a successful call of the hour"
                    + " before. The amount is the cost of the repeats, which a cache of responses would save unless you want"
                    + " different answers."),
    FAILED_TRACES(
            "These calls are in traces that ended in an error. The amount is all that the calls cost. A trace that recovered"
                    + " from its error is left out.");

    private final String method;

    SavingKind(String method) {
        this.method = method;
    }

    /** How its amount is worked out, for users. */
    public String method() {
        return method;
    }
}
