package io.spanledger.model.span;

import org.jspecify.annotations.Nullable;

/**
 * What a span says about how its call is to be counted.
 *
 * @param cacheHit whether a gateway or a framework answered from its own cache, so that the provider saw no request
 * @param modelOnAncestor whether the SDK names the model only on a span above
 * @param seller on an HTTP request, the provider that its host belongs to
 * @param defaultOwner the user and team to charge if nothing else names one, such as those of a gateway's key
 */
public record CountingHints(
        Reporter reporter,
        boolean cacheHit,
        boolean modelOnAncestor,
        @Nullable String seller,
        Labels defaultOwner) {
    public static final CountingHints NONE = new CountingHints(Reporter.APPLICATION, false, false, null, Labels.NONE);
}
